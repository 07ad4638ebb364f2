/// <reference path="./emoji-table.d.ts" />
// Heading ids, as markdown-it-anchor makes them from the tokens that VitePress's other plugins leave.

import emojiByName from "markdown-it-emoji/lib/data/full.mjs";
import type { Heading, Nodes, Text } from "mdast";
import { explicitId } from "../../tree/heading-ids.ts";
import { textOf } from "../../tree/text.ts";
import { walk } from "../../tree/walk.ts";
import { markAsText } from "../kit/footnote-marks.ts";
import { numberer } from "../kit/slugs.ts";
import { slug } from "./profile.ts";
import type { Settings } from "./settings.ts";

/** The emoticons that become emoji and hold a letter or a digit. The others are punctuation, which no id keeps. */
const EMOTICON =
  /(?<![^\p{Z}\p{P}])(?:<[/\\]?3|[oO0]:-?\)|:[',]?-?D|[xX8B]-\)|:-?[oOP]|:[sz]|:-[SZ])(?![^\p{Z}\p{P}])/gu;

/** VitePress keeps an entity as it is written, so `&amp;` puts `amp` into an id. */
const asWritten = new WeakMap<Text, string>();

export function rememberEntities(heading: Heading, source: string): void {
  walk(heading, (node) => {
    if (node.type !== "text") return;
    const written = source.slice(node.position?.start.offset, node.position?.end.offset);
    // One that stands alone is decoded after all.
    if (written.includes("&") && !/^(?:&#?\w+;|\\&)$/.test(written))
      asWritten.set(
        node,
        written.replace(/\\([!-/:-@[-`{-~])/g, (_, sign) => (sign === "&" ? "&amp;" : sign)),
      );
  });
}

/** Unlike the reader, VitePress finds a name even inside a word, and only one that it knows. */
function withoutEmoji(text: string): string {
  const isKnown = (name: string): boolean => Object.hasOwn(emojiByName, name);
  let kept = "";
  let done = 0;
  for (const { index, 1: name = "" } of text.matchAll(/:([\w+-]+)(?=:)/g)) {
    if (index < done || !isKnown(name)) continue;
    kept += text.slice(done, index);
    done = index + name.length + 2;
  }
  return (kept + text.slice(done)).replace(EMOTICON, "");
}

function textIn(node: Nodes, { version, hasFootnotes }: Settings): string {
  if (node.type === "footnoteReference") return hasFootnotes ? "" : markAsText(node);
  if (node.type === "text") return withoutEmoji(asWritten.get(node) ?? node.value).replaceAll("\n", "");
  if (node.type === "emoji") return withoutEmoji(node.value);
  if (node.type === "inlineCode" || node.type === "template") return node.value;
  if (version === 2 && node.type === "inlineMath") return node.value;
  if (version === 2 && (node.type === "image" || node.type === "imageReference")) return node.alt ?? "";
  return "";
}

/** Gives nothing where the config's own function cannot be followed. */
export function slugOf(heading: Heading, settings: Settings): string | undefined {
  let text = "";
  walk(heading, (node) => {
    text += textIn(node, settings);
  });
  return (settings.ownSlug ?? slug)(text);
}

export function idsOf(headings: readonly Heading[], settings: Settings): string[] {
  const { unique, reserve } = numberer();
  return headings.map((heading) => {
    const explicit = explicitId(heading);
    return explicit === undefined ? unique(slugOf(heading, settings) ?? slug(textOf(heading))) : reserve(explicit);
  });
}
