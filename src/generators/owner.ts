import type { ParseOptions } from "../api/parse.ts";
import type { FileSettings } from "../config/overrides.ts";
import type { Project } from "../config/project.ts";
import type { Diagnostic, Problem, Span } from "../diagnostics/diagnostic.ts";
import type { Policy } from "../diagnostics/policy.ts";
import { diagnose } from "../diagnostics/policy.ts";
import type { SyntaxName } from "../parse/syntax.ts";
import type { Files } from "../workspace/files.ts";
import { PrivacyRule } from "../workspace/privacy.ts";
import type { Publisher } from "./contract.ts";
import type { Detected } from "./detect.ts";
import { Resolver } from "./urls/resolve.ts";

/** A publisher under a project's settings. It says how its pages are read, and where their links lead. */
export interface Owner {
  project: Project;
  publisher: Detected;
  /** The publisher's kind, unless Proofmark renders the pages itself: as its own `site`, or for an `app`. */
  kind: Publisher["kind"] | "site" | "app";
  /** Where links lead under the publisher alone. */
  readonly urls: Resolver;
  privacy: PrivacyRule;
  /** Within a project, owners with the same key read a page in the same way. */
  key: string;
  parseOptionsOf(path: string): ParseOptions;
  policyOf(path: string): Policy;
}

export function createOwner(project: Project, files: Files, publisher: Detected, kind: Owner["kind"]): Owner {
  const { config, reader, workspace } = project;
  const { dialect } = publisher;
  // That a generator is recognised by a sign is no reason for Proofmark to publish raw HTML.
  const isOnlyRecognised = kind !== publisher.kind && publisher.kind === "unmapped" && !config.profile && !project.root;
  const {
    tags,
    customRules,
    messages,
    strict,
    headingIds,
    alerts,
    html = isOnlyRecognised ? "safe" : dialect.html,
  } = config;
  const shared = { tags, customRules, messages, strict, headingIds, alerts, html, slugs: dialect, reader };
  const settingsOf = (path: string): FileSettings => {
    const { rules, frontMatter } = project.settingsOf(path);
    return { rules: { ...dialect.rules, ...rules }, frontMatter };
  };
  let urls: Resolver | undefined;
  return {
    project,
    publisher,
    kind,
    get urls() {
      urls ??= new Resolver(project, files, publisher);
      return urls;
    },
    privacy: new PrivacyRule(workspace, project.discovery, publisher.isDraft),
    key: `${kind} ${dialect.name} ${publisher.root} ${publisher.inputs}`,
    parseOptionsOf: (path) => ({ ...shared, ...settingsOf(path) }),
    policyOf: (path) => ({ file: workspace.nameOf(path), rules: settingsOf(path).rules, messages }),
  };
}

/** Whether Proofmark's own renderers make the page that readers get. */
export function isRendered({ kind }: Owner): boolean {
  return kind === "site" || kind === "app";
}

/** The constructs that a page is read with. */
export function syntaxOf({ project, publisher }: Owner, path: string, text: string): readonly SyntaxName[] {
  const { syntax } = project.config;
  const ofPage = syntax ? undefined : publisher.syntaxOf?.(path, text);
  return ofPage ?? [...(syntax ?? publisher.dialect.syntax ?? []), ...(/\.mdx$/i.test(path) ? (["mdx"] as const) : [])];
}

/** A diagnostic about a file, unless its code is off there. Without a `span` it is about the whole of it. */
export function fileDiagnostics(owner: Owner, path: string, problem: Problem, span?: Span): Diagnostic[] {
  const diagnostic = diagnose(owner.policyOf(path), problem, span);
  return diagnostic ? [diagnostic] : [];
}

/** Reports each file or folder that a listing cannot read. */
export function reportUnreadable(diagnostics: Diagnostic[], owner: Owner): (path: string, reason: string) => void {
  return (path, reason) =>
    diagnostics.push(
      ...fileDiagnostics(owner, path, { code: "unreadable-file", message: `this cannot be read: ${reason}` }),
    );
}
