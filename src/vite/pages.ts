import { openBaseline } from "../check/baseline/file.ts";
import { sift } from "../check/baseline/sift.ts";
import { hasSchema } from "../config/overrides.ts";
import type { Project } from "../config/project.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { type Section, sectionFinder } from "../generators/section.ts";
import { type CompiledPage, compilePage } from "../publish/compile.ts";
import { plainPage } from "../publish/plain-page.ts";
import type { PlainPage } from "../render/plain/page.ts";
import { type Display, display } from "../site/display.ts";
import { builtFrontMatter } from "../site/front-matter-links.ts";
import type { Highlighting } from "../site/highlighting.ts";
import type { Purpose, Survey } from "../site/purpose.ts";
import { Site } from "../site/site.ts";
import { sourceOf } from "../site/source.ts";
import { titleFromName } from "../site/title.ts";
import type { Transform } from "../tree/document.ts";
import { type App, AppAddresses } from "./addresses.ts";

interface AppSurvey extends Survey {
  section: Section;
  addresses: AppAddresses;
}

interface AppPage extends CompiledPage {
  plain: PlainPage;
  /** The latest addresses under which its links are known to be right. */
  addresses: AppAddresses;
}

/** What a module is made from. */
export interface ImportedPage {
  plain: PlainPage;
  html: string;
  diagnostics: Diagnostic[];
  /** The files that it includes or links to. */
  inputs: string[];
}

async function compile({ section, addresses }: AppSurvey, file: string, display: Transform[]): Promise<AppPage> {
  const page = await compilePage(
    { section, source: addresses.source },
    sourceOf(section, file, { forPublishing: true }),
    {
      display,
      addressOf: (link) => addresses.hrefOf(file, link),
      withText: false,
      withPlain: true,
    },
  );
  const { value, links } = builtFrontMatter(page.data, section.parseOptionsOf(file), (url) =>
    addresses.hrefOf(file, { url, origin: "markdown" }),
  );
  const rewritten = [...page.rewritten, ...links.map((link) => ({ ...link, origin: "markdown" as const }))];
  const title = page.titles.given ?? page.titles.heading ?? titleFromName(file);
  const summary = { path: page.path, url: addresses.urlOf(file), title, frontMatter: value };
  return { ...page, rewritten, addresses, plain: plainPage(page, summary) };
}

/** The pages that an app has imported, in one site. Markdown that nothing imports is read only as the target of a link. */
export class AppPages {
  readonly project: Project;
  readonly #site: Site<AppPage, AppSurvey>;
  readonly #imported = new Set<string>();
  readonly #highlighter: Highlighting;
  readonly #display: Display;
  #pages: string[] = [];
  #lastTurn: Promise<unknown> = Promise.resolve();

  constructor(project: Project, app: App, highlighter: Highlighting) {
    this.project = project;
    this.#highlighter = highlighter;
    this.#display = display(project, "html");
    this.#site = new Site(project, this.#purpose(app));
  }

  /** Writes new tokens and figures to the cache. */
  flush(): void {
    this.#highlighter.flush();
    this.#display.flush();
  }

  /** The page as it is now. It is the same `plain` for as long as nothing in it has changed. */
  page(file: string): Promise<ImportedPage> {
    const turn = this.#lastTurn.then(() => this.#page(file));
    this.#lastTurn = turn.catch(() => undefined);
    return turn;
  }

  async #page(file: string): Promise<ImportedPage> {
    if (!this.#imported.has(file)) this.#pages.push(file);
    this.#imported.add(file);
    await this.#site.refresh();
    const { page, diagnostics: found, consulted } = this.#site.stateOf(file);
    const { plain, html, dependsOn = [] } = page;
    const inputs = [...dependsOn, ...consulted];
    if (found.length === 0) return { plain, html, diagnostics: [], inputs };
    const { config, workspace } = this.project;
    const baseline = openBaseline(this.project, this.#site.survey.addresses.source);
    const { diagnostics } = sift(baseline, found, workspace.cwd, hasSchema(config) ? ["invalid-front-matter"] : []);
    return { plain, html, diagnostics, inputs };
  }

  #purpose(app: App): Purpose<AppPage, AppSurvey> {
    const stepsFor = ({ profile }: Section): Transform[] => [
      ...this.#display.transformsFor(profile),
      this.#highlighter.transform,
    ];
    return {
      stage: "reading pages",
      survey: async (files) => {
        const section = await sectionFinder(this.project, files)(this.project.root ?? app.root);
        const addresses = new AppAddresses(section, files, app);
        this.#pages = [...this.#imported];
        return {
          section,
          addresses,
          parts: [{ section, addresses, pages: this.#pages }],
          diagnostics: [],
          skipped: [],
        };
      },
      async *read(survey, _, paths) {
        for (const file of paths) yield [file, await compile(survey, file, stepsFor(survey.section))];
      },
      isStale(page, { addresses }, file) {
        if (page.addresses === addresses) return false;
        const linksHold = page.rewritten.every((link) => addresses.hrefOf(file, link) === link.href);
        if (linksHold) page.addresses = addresses;
        return !linksHold;
      },
    };
  }
}
