import type { Project } from "../../config/project.ts";
import type { Owner } from "../../generators/owner.ts";
import type { Order, Plan } from "../../generators/proofmark/plan.ts";
import { planSite } from "../../generators/proofmark/plan.ts";
import type { Files } from "../../workspace/files.ts";
import { generationFor } from "./generate.ts";

/** The plan of a site with all that its config adds. Those files are put into the workspace, and read like any other. */
export async function planWithGenerated(
  { workspace }: Project,
  ownerOf: (file: string) => Promise<Owner>,
  files: Files,
  order: Order,
): Promise<Plan> {
  workspace.setGenerated(new Map());
  const alone = await planSite(ownerOf, files, { ...order, mayBeEmpty: true });
  const { made, diagnostics } = await generationFor(alone, files);
  workspace.setGenerated(made);
  const plan = await planSite(ownerOf, files, { ...order, mayBeEmpty: order.mayBeEmpty || diagnostics.length > 0 });
  for (const each of diagnostics) plan.diagnostics.push(each);
  return plan;
}
