import type { Root } from "mdast";
import { type PluggableList, unified } from "unified";
import { VFile } from "vfile";
import type { Problem } from "../diagnostics/diagnostic.ts";
import type { MicromarkOptions } from "../parse/micromark/reader.ts";
import type { Transform } from "../tree/document.ts";

type Message = VFile["messages"][number];

function problemOf({ ruleId, source, reason, note, fatal, place, ancestors }: Message): Problem {
  const at = place && "line" in place ? { start: place, end: place } : (place ?? ancestors?.at(-1));
  return {
    code: ruleId ?? source ?? "plugin-message",
    message: reason,
    hint: note,
    at,
    severity: fatal ? "error" : "warning",
  };
}

export interface AttachedPlugins {
  transform: Transform;
  /** What the plugins add to micromark, if anything. */
  syntax: MicromarkOptions | undefined;
}

export function attachPlugins(plugins: PluggableList): AttachedPlugins {
  const processor = unified().use(plugins).freeze();
  const data = processor.data() as {
    micromarkExtensions?: MicromarkOptions["extensions"];
    fromMarkdownExtensions?: MicromarkOptions["mdastExtensions"];
  };
  const { micromarkExtensions: extensions, fromMarkdownExtensions: mdastExtensions } = data;

  const remarkPlugins: Transform = async (tree, { document, file: path, report }) => {
    const file = new VFile({
      value: document.source,
      data: { matter: document.settings.head.data },
      ...(path ? { path } : {}),
    });
    try {
      return (await processor.run(tree, file)) as Root;
    } catch (error) {
      // `file.fail` both records its message and throws it.
      if (file.messages.includes(error as Message)) return tree;
      throw error;
    } finally {
      for (const message of file.messages) report(problemOf(message));
    }
  };
  return {
    transform: remarkPlugins,
    syntax: extensions?.length || mdastExtensions?.length ? { extensions, mdastExtensions } : undefined,
  };
}
