import type { Extension as TreeExtension } from "mdast-util-from-markdown";
import { htmlFlow } from "micromark-core-commonmark";
import type { Code, Construct, Effects, Extension, ParseContext, State } from "micromark-util-types";
import type { TagSyntax } from "../reader.ts";
import {
  closingMarker,
  isFinished,
  OpenTags,
  stepLine,
  stepTag,
  TAG_START,
  type TagState,
  tagAtStart,
} from "../tag-scanner.ts";

declare module "micromark-util-types" {
  interface TokenTypeMap {
    tagMarker: "tagMarker";
    tagText: "tagText";
  }
}

const LESS_THAN = 60;
const openTagsOf = new WeakMap<ParseContext, OpenTags>();

function openTags(parser: ParseContext): OpenTags {
  const open = openTagsOf.get(parser) ?? new OpenTags();
  openTagsOf.set(parser, open);
  return open;
}

// micromark gives line endings the codes -5 to -3, a tab -2, and the columns that a tab fills -1.
function isLineEnding(code: Code): boolean {
  return code !== null && code < -2;
}

function characterOf(code: number): string {
  return code < -2 ? "\n" : code < 0 ? " " : String.fromCharCode(code);
}

function consumeLineEnding(effects: Effects, code: Code): void {
  effects.enter("lineEnding");
  effects.consume(code);
  effects.exit("lineEnding");
}

/** Consumes the rest of a line, and goes on with its text. */
function readLine(effects: Effects, next: (line: string) => State): State {
  let line = "";
  return function inLine(code) {
    if (code === null || isLineEnding(code)) {
      if (line) effects.exit("tagText");
      return next(line)(code);
    }
    if (!line) effects.enter("tagText");
    line += characterOf(code);
    effects.consume(code);
    return inLine;
  };
}

function lineCheck(test: (line: string) => boolean): Construct {
  return { partial: true, tokenize: (effects, ok, nok) => readLine(effects, (line) => (test(line) ? ok : nok)) };
}

/** Steps over a line ending, if the next line belongs to the same container. */
function nextLine(then?: Construct): Construct {
  return {
    partial: true,
    tokenize(effects, ok, nok) {
      const afterEnding: State = (code) => {
        if (code === null || this.parser.lazy[this.now().line]) return nok(code);
        return (then ? effects.check(then, ok, nok) : ok)(code);
      };
      return (code) => {
        if (code === null) return nok(code);
        consumeLineEnding(effects, code);
        return afterEnding;
      };
    },
  };
}

/** A tag alone on its line. It is `concrete`, so that a lone `>` after its attributes starts no quote. */
function marker(tags: TagSyntax): Construct {
  return {
    name: "tagMarker",
    concrete: true,
    tokenize(effects, ok, nok) {
      let name = "";
      const finish =
        (change?: "open" | "close"): State =>
        (code) => {
          effects.exit("tagMarker");
          // While interrupting, this is only a trial: the construct runs again for real.
          if (change && !this.interrupt) {
            const open = openTags(this.parser);
            const disabled = this.parser.constructs.disable.null as string[];
            const wasInside = open.any;
            open[change](name);
            if (open.any && !wasInside) disabled.push("codeIndented");
            if (!open.any && wasInside) disabled.splice(disabled.lastIndexOf("codeIndented"), 1);
          }
          return ok(code);
        };
      const body = (): State =>
        effects.attempt(
          nextLine(),
          readLine(effects, (line) => (line.toLowerCase().includes(`</${name}>`) ? finish() : body())),
          finish(),
        );
      const after = (state: TagState): State => {
        if (state === "invalid") return nok;
        if (state === "self-closed") return finish();
        if (state === "opened") return tags(name)?.raw && !this.interrupt ? body() : finish("open");
        // The containers of a lazy line stay open until it is settled, so the next line cannot be read yet.
        if (this.interrupt && this.parser.lazy[this.now().line]) return finish();
        const more = readLine(effects, (line) => (/^ *$/.test(line) ? nok : after(stepLine(state, line))));
        return effects.attempt(nextLine(), more, nok);
      };
      return (code) => {
        effects.enter("tagMarker");
        return readLine(effects, (line) => {
          const start = tagAtStart(line);
          const syntax = start && tags(start.name);
          if (!start || !syntax || syntax.placement === "inline") return nok;
          name = start.name;
          if (start.closing) return closingMarker(line) ? finish("close") : nok;
          return after(stepLine(TAG_START, start.rest));
        })(code);
      };
    },
  };
}

/** micromark's HTML block, except that a registered tag never starts one, and an open tag's end also ends one. */
function htmlBlock(tags: TagSyntax): Construct {
  return {
    ...htmlFlow,
    name: "htmlFlowAmongTags",
    tokenize(effects, ok, nok) {
      let endsAtBlankLine = false;
      const unregistered = lineCheck((line) => {
        endsAtBlankLine = !/^<(?:[!?]|(?:pre|script|style|textarea)(?:[ >]|$))/i.test(line);
        const start = tagAtStart(line);
        return !(start && tags(start.name));
      });
      const closes = nextLine(lineCheck((line) => openTags(this.parser).has(closingMarker(line))));
      // Such a block makes two checks at each line ending: for a blank line, which ends it, and for a lazy one.
      let checks = 0;
      const check: Effects["check"] = (construct, yes, no) => {
        const original = effects.check(construct, yes, no);
        return endsAtBlankLine && checks++ % 2 === 0 ? effects.check(closes, yes, original) : original;
      };
      return effects.check(unregistered, htmlFlow.tokenize.call(this, { ...effects, check }, ok, nok), nok);
    },
  };
}

/** A raw tag in running text, from its opening to its closing tag. */
function rawInline(tags: TagSyntax): Construct {
  return {
    name: "rawTag",
    tokenize(effects, ok, nok) {
      let name = "";
      let state: TagState | undefined;
      let tail = "";
      let inData = false;
      const step: State = (code) => {
        if (code === null) return nok(code);
        const character = characterOf(code);
        if (state === undefined && /[A-Za-z\d-]/.test(character)) name += character.toLowerCase();
        else if (state === undefined && !(/^[a-z]/.test(name) && tags(name)?.raw)) return nok(code);
        else if (state && isFinished(state)) tail = (tail + character.toLowerCase()).slice(-name.length - 3);
        else state = stepTag(state ?? TAG_START, character);
        if (state === "invalid" || state === "self-closed") return nok(code);
        if (isLineEnding(code)) {
          if (inData) effects.exit("htmlTextData");
          inData = false;
          consumeLineEnding(effects, code);
          return step;
        }
        if (!inData) effects.enter("htmlTextData");
        inData = true;
        effects.consume(code);
        if (tail !== `</${name}>`) return step;
        effects.exit("htmlTextData");
        effects.exit("htmlText");
        return ok;
      };
      return (code) => {
        effects.enter("htmlText");
        effects.enter("htmlTextData");
        inData = true;
        effects.consume(code);
        return step;
      };
    },
  };
}

export function tagSyntax(tags: TagSyntax): Extension {
  return {
    flow: { [LESS_THAN]: [marker(tags), htmlBlock(tags)] },
    text: { [LESS_THAN]: rawInline(tags) },
    disable: { null: ["htmlFlow"] },
  };
}

export const tagsFromMarkdown: TreeExtension = {
  enter: {
    tagMarker(token) {
      this.enter({ type: "html", value: "", data: { marker: true } }, token);
      this.buffer();
    },
    tagText(token) {
      this.config.enter.data?.call(this, token);
    },
  },
  exit: {
    tagText(token) {
      this.config.exit.data?.call(this, token);
    },
    tagMarker(token) {
      const value = this.resume();
      Object.assign(this.stack.at(-1) as object, { value });
      this.exit(token);
    },
  },
};
