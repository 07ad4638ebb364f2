import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";

export function read(path: string): string {
  return readFileSync(path, "utf8");
}

export function assertHolds(text: string, ...parts: string[]): void {
  for (const part of parts) assert.ok(text.includes(part), `${part} is not in ${text}`);
}

export function run(exitCode: number, line: string): string {
  const home = "node_modules/proofmark";
  const command = `${home}/${JSON.parse(read(`${home}/package.json`)).bin.proofmark}`;
  const { status, stdout, stderr } = spawnSync(process.execPath, [command, ...line.split(" ")], { encoding: "utf8" });
  assert.equal(status, exitCode, `proofmark ${line} gave ${status}\n${stdout}${stderr}`);
  return stdout;
}
