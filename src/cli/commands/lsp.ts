import { resolve } from "node:path";
import { isChild } from "../../host/child.ts";
import { ProofmarkError } from "../../workspace/errors.ts";
import { isGivenFolder } from "../../workspace/files.ts";
import { openWorkspace } from "../../workspace/workspace.ts";
import type { CommonFlags } from "../setup.ts";

interface Flags extends CommonFlags {
  stdio?: boolean;
}

export async function run(_: undefined, { stdio, config, root, profile, cache, baseline }: Flags): Promise<number> {
  if (isChild()) return (await import("../../lsp/answer.ts")).answerServer();
  if (!stdio && process.stdin.isTTY)
    throw new ProofmarkError("this command is for an editor to start", "have it run proofmark lsp --stdio");
  if (root !== undefined && !isGivenFolder(openWorkspace(), root))
    throw new ProofmarkError(`--root ${root} is not a folder`);
  const flags = { cache, baseline, ...(root !== undefined && { root: resolve(root) }), ...(profile && { profile }) };
  return (await import("../../lsp/server.ts")).serve(flags, config && resolve(config));
}
