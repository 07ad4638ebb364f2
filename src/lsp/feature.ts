import type { ProtocolRequestType, ServerCapabilities, TextDocumentIdentifier } from "vscode-languageserver";
import type { ProjectState } from "./project-state.ts";
import type { Text } from "./text.ts";

/** Answers one kind of request, in a project's process. The site is up to date, and nothing changes until it is done. */
export interface Handler {
  method: string;
  answer(params: never, state: ProjectState): unknown;
  /** The URI whose project is asked, if that is not the one of `textDocument`. */
  about?(params: never): string | undefined;
  /** Set for a request about no one document. Every project is asked, and this joins the answers. */
  join?(answers: never[]): unknown;
}

/** What the server says that it can do, and how. It is listed in `features/all.ts`. */
export interface Feature {
  capabilities: ServerCapabilities;
  handlers: Handler[];
}

type Request<Params, Result> = Pick<ProtocolRequestType<Params, Result, unknown, unknown, unknown>, "method" | "_">;

/** A request about a page. A `ProofmarkError` that `answer` throws is shown to the user. */
export function onPage<Params extends { textDocument: TextDocumentIdentifier }, Result>(
  { method }: Request<Params, Result>,
  answer: (params: Params, text: Text, state: ProjectState) => Promise<NoInfer<Result>> | NoInfer<Result>,
): Handler {
  return {
    method,
    answer: (params: Params, state) => {
      const text = state.pageAt(params.textDocument.uri);
      return text ? answer(params, text, state) : null;
    },
  };
}

export function onEveryProject<Params, Result, Answer>(
  { method }: Request<Params, Result>,
  answer: (params: Params, state: ProjectState) => Promise<Answer>,
  join: (answers: Answer[]) => NoInfer<Result>,
): Handler {
  return { method, answer, join };
}
