import type { Options as MarkdownOptions } from "mdast-util-to-markdown";
import type { PluggableList } from "unified";
import { micromarkReader } from "../parse/micromark/reader.ts";
import type { Reader } from "../parse/reader.ts";
import type { Transform } from "../tree/document.ts";
import { attachPlugins } from "./plugins.ts";

/** What some remark plugins add to each stage. */
export interface RemarkStages {
  /** For the options of `parse`. There is one only if a plugin adds syntax. */
  reader: Reader | undefined;
  /** For `transform`. */
  transform: Transform;
  /** The options with which `stringify` writes the plugins' nodes. */
  markdown: MarkdownOptions;
}

/** remark plugins for use with the library, as the config's `plugins` are for the command. */
export function fromRemark(plugins: PluggableList): RemarkStages {
  const { transform, syntax, markdown } = attachPlugins(plugins);
  return { reader: syntax && micromarkReader(syntax), transform, markdown };
}
