// What happens to a page that is shown, and not to one that is only checked.

import type { RootContent } from "mdast";
import type { Project } from "../../config/project.ts";
import { type FigureOptions, figures } from "../../figures/transform.ts";
import type { Publisher } from "../../generators/contract.ts";
import type { Transform } from "../../tree/document.ts";
import { mapTree } from "../../tree/map.ts";
import { buildId } from "../../workspace/package.ts";
import { openStore } from "../../workspace/store.ts";

/** Make one for a run, and use it for every page. */
export interface Display {
  /** Run them after the user's transforms, and before highlighting. */
  transformsFor(publisher: Publisher): Transform[];
  /** Writes new figures to the cache. It never throws. */
  flush(): void;
}

export function display({ config }: Project, to: FigureOptions["to"]): Display {
  let opened: ReturnType<typeof openStore> | undefined;
  const open = (): ReturnType<typeof openStore> => {
    opened ??= openStore("figures", buildId());
    return opened;
  };
  const store = { get: (key: string) => open().get(key), set: (key: string, value: string) => open().set(key, value) };
  const render = figures({ to, store: config.cache === false ? undefined : store });
  return {
    transformsFor({ display: shown }) {
      const ofPublisher: Transform = (tree, { document }) =>
        mapTree(tree, (node, ancestors) => shown?.(node, ancestors.at(-1), document) as RootContent | undefined);
      return shown ? [ofPublisher, render] : [render];
    },
    flush: () => opened?.flush(),
  };
}
