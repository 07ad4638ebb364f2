import type { PageGroup } from "../../site/engine/page-provider.ts";
import type { ProjectState } from "../project-state.ts";

/** A cursor in a page. */
export interface Cursor {
  state: ProjectState;
  group: PageGroup;
  path: string;
  text: string;
  offset: number;
}

/** One thing that may be written, in place of the text from `start` to `end`. Lists of them are in their best order. */
export interface Offer {
  kind: "tag" | "field" | "value" | "file" | "folder" | "anchor" | "label" | "language";
  label: string;
  start: number;
  end: number;
  /** What is written, if that is not the label. */
  text?: string;
  /** What is written after the cursor. Only an editor with snippets can do that, and the others get the label. */
  closer?: string;
  detail?: string | undefined;
  documentation?: string | undefined;
}
