import { decodeHTML } from "entities/decode";
import { htmlTokens } from "../../tags/html/tokens.ts";

/** The words of a label, which VitePress's theme renders as HTML. */
export function textOfMarkup(markup: string): string {
  const parts = htmlTokens(markup).map((token) =>
    token.kind === "text" ? markup.slice(token.start, token.end) : "name" in token && token.name === "br" ? " " : "",
  );
  return decodeHTML(parts.join("")).trim();
}
