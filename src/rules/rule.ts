import type { Nodes, Parents, Root } from "mdast";
import { defaultLevels, type Levels } from "../diagnostics/codes.ts";
import type { Level, Problem, Report } from "../diagnostics/diagnostic.ts";
import { levelOf, messageOf, own } from "../diagnostics/policy.ts";
import { nearest } from "../diagnostics/suggest.ts";
import type { SyntaxName } from "../parse/syntax.ts";
import { walk } from "../tree/walk.ts";
import { type Prose, proseReader } from "./prose.ts";

/** What a rule knows about the document. */
export interface RuleContext {
  source: string;
  tree: Root;
  report: Report;
}

/** A function for each node type that a rule looks at. */
export type RuleVisitor = {
  [N in Nodes as N["type"]]?: (node: N, ancestors: readonly Parents[]) => void;
} & {
  /** Each paragraph, heading, table cell and link, with everything but its plain text masked. */
  prose?: (prose: Prose) => void;
  /** After the last node. */
  done?: () => void;
};

/** A check of one document. The built-in rules are written in the same way. */
export interface Rule {
  /** The codes that it reports, with their default levels. It does not run when all are off. */
  codes: Readonly<Record<string, Level>>;
  /** Called once a document, so a visitor can keep state. */
  create(context: RuleContext): RuleVisitor;
}

export interface BuiltInContext extends RuleContext {
  /** The constructs that the document was read with. */
  syntax: readonly SyntaxName[];
}

export interface BuiltInRule extends Pick<Rule, "codes"> {
  create(context: BuiltInContext): RuleVisitor;
  /** The signs that `prose` looks for. It gets only the texts that hold one, and a text that no rule gets is not masked. */
  proseWith?: RegExp | undefined;
}

type Visit = (subject: Nodes | Prose | undefined, ancestors: readonly Parents[]) => void;

interface Listener {
  visit: Visit;
  rule: BuiltInRule;
}

function undeclaredCode(rule: BuiltInRule, { code, at }: Problem): Problem {
  const declared = Object.keys(rule.codes);
  const meant = nearest(String(code), declared);
  return {
    code: "undeclared-code",
    message: `the rule for ${declared.join(", ")} reported "${code}", which is not among its codes`,
    hint: `${meant ? `did you mean "${meant}"? Otherwise ` : ""}add it to the rule's "codes" with its level`,
    at,
  };
}

/** `alongside` sees each node after the rules have, which saves it a walk of its own. */
export function runRules(
  rules: readonly BuiltInRule[],
  tree: Root,
  source: string,
  levels: Levels | undefined,
  report: Report,
  alongside?: (node: Nodes, ancestors: readonly Parents[]) => void,
  syntax: readonly SyntaxName[] = [],
): void {
  const listeners = new Map<string, Listener[]>();
  const failed = (rule: BuiltInRule, error: unknown, at?: Nodes): void => {
    const message = `the rule for ${Object.keys(rule.codes).join(", ")} threw: ${messageOf(error)}`;
    report({ code: "rule-failed", message, at });
  };
  for (const rule of rules) {
    const levelFor = (code: string): Level => levelOf({ rules: levels }, code, own(rule.codes, code));
    let active = false;
    for (const code in rule.codes) active ||= levelFor(code) !== "off";
    if (!active) continue;
    const undeclared = new Set<string>();
    const leveled: Report = (problem) => {
      const { code } = problem;
      const severity = levelFor(code);
      if (severity === "off") return;
      report({ ...problem, severity });
      if (own(rule.codes, code) || own(defaultLevels, code) || undeclared.has(code)) return;
      undeclared.add(code);
      report(undeclaredCode(rule, problem));
    };
    try {
      const visitor = rule.create({ source, tree, syntax, report: leveled }) as Record<string, Visit | undefined>;
      for (const type in visitor) {
        const visit = visitor[type];
        if (visit && !listeners.get(type)?.push({ visit, rule })) listeners.set(type, [{ visit, rule }]);
      }
    } catch (error) {
      failed(rule, error);
    }
  }
  if (listeners.size === 0 && !alongside) return;

  const call = (
    { visit, rule }: Listener,
    subject: Nodes | Prose | undefined,
    ancestors: readonly Parents[],
    at?: Nodes,
  ): void => {
    try {
      visit(subject, ancestors);
    } catch (error) {
      failed(rule, error, at);
    }
  };
  const proseListeners = listeners.get("prose") ?? [];
  const proseOf = proseReader(
    source,
    proseListeners.map(({ rule }) => rule.proseWith),
    syntax,
  );
  walk(tree, (node, ancestors) => {
    const prose = proseListeners.length > 0 && proseOf(node);
    if (prose) {
      for (const listener of proseListeners) {
        if (listener.rule.proseWith?.test(prose.text) !== false) call(listener, prose, ancestors, node);
      }
    }
    const own = listeners.get(node.type);
    if (own) for (const listener of own) call(listener, node, ancestors, node);
    alongside?.(node, ancestors);
  });
  for (const listener of listeners.get("done") ?? []) call(listener, undefined, []);
}
