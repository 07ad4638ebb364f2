// Quick fixes, a fix-all for the safe ones, and disable comments.
import { type CodeAction, type CodeActionParams, CodeActionRequest } from "vscode-languageserver";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { fixOf } from "../../edit/apply-fixes.ts";
import { FixedFile } from "../../edit/fixed-file.ts";
import { MOST_ROUNDS } from "../../edit/fixer.ts";
import type { Edit } from "../../workspace/edits.ts";
import { shown } from "../diagnostics.ts";
import { disablingOf } from "../disable-comment.ts";
import { type Feature, onPage } from "../feature.ts";
import type { ProjectState } from "../project-state.ts";
import type { Text } from "../text.ts";
import { workspaceEdit } from "../workspace-edit.ts";

const [QUICK_FIX, FIX_ALL] = ["quickfix", "source.fixAll.proofmark"];
const FIX_ALL_TITLE = "Fix all problems that have a safe fix";

/** Each is tried out on the page, and a selection may hold any number of problems. */
const MOST_DISABLED = 5;

/** What `check --fix` would do: one fix can uncover another. Rules that never come to rest get no edits. */
async function allSafeFixes(state: ProjectState, { path, text }: Text): Promise<Edit[]> {
  const file = new FixedFile(path, { text, encoding: "utf-8", bom: false });
  let found = state.reported.of(path);
  for (let round = 0; file.fix(found, false); round++) {
    if (round === MOST_ROUNDS) return [];
    found = await state.trying(path, file.text, () => state.reported.of(path));
  }
  return file.edits();
}

async function actionsFor(
  { range, context }: CodeActionParams,
  text: Text,
  state: ProjectState,
): Promise<CodeAction[]> {
  const isAskedFor = (kind: string): boolean => context.only?.some((each) => `${kind}.`.startsWith(`${each}.`)) ?? true;
  const action = (title: string, kind: string, edits: Edit[], fixes?: Diagnostic): CodeAction => ({
    title,
    kind,
    edit: workspaceEdit(state, [{ text, edits }]),
    ...(fixes && { diagnostics: [shown(text, fixes)] }),
  });
  const [from, to] = [text.offsetAt(range.start), text.offsetAt(range.end)];
  const all = state.reported.of(text.path);
  const here = (isAskedFor(QUICK_FIX) ? all : []).filter((each) => {
    const { start, end } = text.offsetsOf(each);
    return start <= to && from <= end;
  });
  const actions = here.flatMap((diagnostic) =>
    (diagnostic.fixes ?? []).map((fix): CodeAction => {
      const edits = fix.edits.map((edit) => ({ ...text.offsetsOf(edit), text: edit.text }));
      return { ...action(fix.title, QUICK_FIX, edits, diagnostic), isPreferred: fix === fixOf(diagnostic, false) };
    }),
  );
  const distinct = new Map(here.map((each) => [`${each.line} ${each.code}`, each]));
  for (const diagnostic of [...distinct.values()].slice(0, MOST_DISABLED)) {
    const disabling = await disablingOf(state, text, diagnostic);
    if (disabling) actions.push(action(disabling.title, QUICK_FIX, disabling.edits, diagnostic));
  }
  // Editors ask whenever the cursor rests, and show no source action then.
  const isIdle = context.triggerKind === 2 && !context.only;
  const edits = isAskedFor(FIX_ALL) && !isIdle ? await allSafeFixes(state, text) : [];
  return edits.length > 0 ? [...actions, action(FIX_ALL_TITLE, FIX_ALL, edits)] : actions;
}

export const actions: Feature = {
  capabilities: { codeActionProvider: { codeActionKinds: [QUICK_FIX, FIX_ALL] } },
  handlers: [onPage(CodeActionRequest.type, actionsFor)],
};
