// The definitions that render the tags of generators' syntax. Those that are only defined here cannot be written.
import { type TagDefinition, tag } from "../definition.ts";
import { callout } from "./callout.ts";
import { standardHtml } from "./html.ts";
import { tab, tabs } from "./tabs.ts";

const unwritten = ["division", "toc", "autodoc"].map((name) => tag(name, { html: standardHtml }));

export const speltDefinitions: ReadonlyMap<string, TagDefinition> = new Map(
  [callout, tabs, tab, ...unwritten].map((definition: TagDefinition) => [definition.name, definition]),
);
