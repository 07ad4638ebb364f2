import type { Level } from "./diagnostic.ts";

/** Every built-in code, with its default level. `docs/codes.md` explains each. */
export const defaultLevels = {
  "unclosed-link": "error",
  "space-in-link": "error",
  "undefined-reference": "error",
  "undefined-footnote": "error",
  "unclosed-fence": "error",
  "unclosed-comment": "error",
  "table-extra-cells": "error",
  "malformed-table": "error",
  "reversed-link": "warning",
  "nested-link": "warning",
  "empty-link": "warning",
  "address-runs-on": "warning",
  "duplicate-definition": "warning",
  "heading-no-space": "warning",
  "unusual-space": "warning",
  "unmatched-emphasis": "warning",
  "unmatched-backtick": "warning",
  "misplaced-front-matter": "warning",
  "undefined-shortcut": "off",
  "unused-definition": "off",

  "unknown-tag": "error",
  "unclosed-tag": "error",
  "unexpected-closing-tag": "error",
  "misplaced-tag": "error",
  "malformed-tag": "error",
  "invalid-child": "error",
  "missing-attribute": "error",
  "unknown-attribute": "error",
  "duplicate-attribute": "error",
  "invalid-attribute": "error",
  "misquoted-attribute": "warning",
  "unsafe-html": "error",
  "dropped-html": "warning",
  "unpaired-html": "warning",

  "missing-file": "error",
  "missing-anchor": "error",
  "outside-site": "error",
  "draft-link": "error",
  "anchor-case": "warning",
  "dead-url": "error",
  "unverified-url": "warning",
  "moved-url": "warning",
  "unchecked-link": "off",
  "invalid-include": "error",
  "unread-include": "warning",
  "included-draft": "warning",

  "invalid-front-matter": "error",
  "non-json-value": "warning",
  "ignored-option": "warning",
  "unknown-language": "warning",
  "invalid-math": "warning",
  "invalid-diagram": "warning",
  "multiple-h1": "off",
  "heading-increment": "off",
  "heading-length": "off",
  "missing-alt": "off",

  "unreadable-file": "error",
  "limit-exceeded": "error",
  "guessed-encoding": "warning",

  "stale-toc": "error",
  "missing-toc-marker": "error",
  "ambiguous-toc-marker": "warning",
  "output-conflict": "error",
  "replaced-page": "warning",
  "private-file": "warning",
  "undrawn-content": "warning",

  "load-failed": "error",
  "transform-failed": "error",
  "render-failed": "error",
  "rule-failed": "error",
  "undeclared-code": "warning",
  "unknown-node": "error",
} as const satisfies Record<string, Level>;

/** A built-in diagnostic code. */
export type Code = keyof typeof defaultLevels;

/** Levels by code: built-in codes, and those of custom rules and plugins. */
export type Levels = { readonly [C in Code | (string & {})]?: Level };
