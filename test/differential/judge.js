import { difference, shrink, specSidesWithUs } from "./compare.js";
import { deviations } from "./deviations.js";

/** The nearest text that commonmark.js can referee: footnotes become items, and literal addresses plain words. */
function withoutGfm(text) {
  return text
    .replace(/\[\^n\]: ?/g, "-   ")
    .replace(/https?:\/\/|www\.|@/g, "x")
    .replace(/\[[x ]\] /g, "x ")
    .replaceAll("~", ".");
}

/** Compares two readers. The result of the function is a shrunk text on which they differ for no listed reason. */
export function judgeWith(fast, reference) {
  const compare = (text, tags) => {
    const ours = fast(text, tags);
    const theirs = reference(text, tags);
    // Structure first, so that a difference is named for its cause and not for a position that follows from it.
    const found = difference(ours, theirs, (key) => key === "position") ?? difference(ours, theirs);
    return found && { text, ours, theirs, path: found.path, ourValue: found.ours, theirValue: found.theirs };
  };
  const unlisted = (text, tags) => {
    const first = compare(text, tags);
    if (!first) return undefined;
    const fails = (candidate) => compare(candidate, tags)?.path === first.path;
    const lines = shrink(text.split(/(?<=\n|\r(?!\n))/), (candidate) => fails(candidate.join("")));
    const found = compare(shrink([...lines.join("")], (candidate) => fails(candidate.join(""))).join(""), tags);
    if (deviations.some(({ covers }) => covers(found))) return undefined;
    const plain = compare(withoutGfm(found.text), tags);
    if (plain && specSidesWithUs(plain.text, plain.ours, plain.theirs)) return undefined;
    return { text: found.text, path: found.path, ours: found.ourValue, theirs: found.theirValue };
  };
  return { compare, unlisted };
}
