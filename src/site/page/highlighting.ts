import { availableParallelism } from "node:os";
import type { Project } from "../../config/project.ts";
import { messageOf } from "../../diagnostics/policy.ts";
import { bundledSupply, paletteOf, type Themes } from "../../highlight/bundled.ts";
import { entriesOf } from "../../highlight/entries.ts";
import { annotated, highlightWith, type TokenStore } from "../../highlight/transform.ts";
import type { Transform } from "../../tree/document.ts";
import { ProofmarkError } from "../../workspace/errors.ts";
import { buildId } from "../../workspace/package.ts";
import { openStore } from "../../workspace/store.ts";
import { type TokensAhead, tokenizeAhead } from "../engine/threads/tokens-ahead.ts";
import { expectedCode } from "./expected-code.ts";
import type { Source } from "./source.ts";

/** A project's highlighter. Make one for a run, and use it for every page. */
export interface Highlighting {
  /** Run it after every other transform. With `highlight: false` it reads only titles and marked lines. */
  transform: Transform;
  /** Starts further threads on the code of pages that are about to be highlighted, if there is enough of it. */
  lookAhead(sources: readonly Source[]): TokensAhead | undefined;
  /** Writes new tokens to the cache. Call it when the pages are done, or after each rebuild. It never throws. */
  flush(): void;
}

/** A misspelt theme is one mistake in the config, not one on every page. */
async function checkThemes(themes: Themes, store: TokenStore | undefined): Promise<void> {
  const key = `themes ${themes.light} ${themes.dark}`;
  if (store?.get(key)) return;
  try {
    await paletteOf(themes);
  } catch (error) {
    throw new ProofmarkError(`highlight.themes in the config: ${messageOf(error)}`);
  }
  store?.set(key, "valid");
}

export async function highlighting({ config }: Project): Promise<Highlighting> {
  if (config.highlight === false)
    return { transform: (tree) => annotated(tree), lookAhead: () => undefined, flush: () => undefined };
  const lasting = config.cache === false ? undefined : openStore("tokens", buildId());
  const themes = config.highlight?.themes;
  if (themes) await checkThemes(themes, lasting);
  const supply = bundledSupply({ themes });
  const { keyOf } = entriesOf(supply);
  const ofThisRun = new Map<string, string>();
  const store: TokenStore = lasting ?? ofThisRun;
  return {
    transform: highlightWith(supply, store),
    lookAhead(sources) {
      if (sources.length < 2 || availableParallelism() < 2) return undefined;
      const seen = new Set<string>();
      const isNew = (key: string): boolean => {
        if (seen.has(key)) return false;
        seen.add(key);
        return store.get(key) === undefined;
      };
      const pages = sources.map((source) => expectedCode(source).filter((block) => isNew(keyOf(block))));
      return tokenizeAhead({ themes, pages }, (block, entry) => store.set(keyOf(block), entry));
    },
    flush() {
      lasting?.flush();
      ofThisRun.clear();
    },
  };
}
