import type { PluggableList } from "unified";
import { micromarkReader } from "../parse/micromark/reader.ts";
import type { Reader } from "../parse/reader.ts";
import type { Transform } from "../tree/document.ts";
import { attachPlugins } from "./plugins.ts";

/**
 * remark plugins for use with the library, as the config's `plugins` are for the command. Give `reader` to `parse`,
 * and `transform` to `transform`. There is a reader only if a plugin adds syntax.
 */
export function fromRemark(plugins: PluggableList): { reader: Reader | undefined; transform: Transform } {
  const { transform, syntax } = attachPlugins(plugins);
  return { reader: syntax && micromarkReader(syntax), transform };
}
