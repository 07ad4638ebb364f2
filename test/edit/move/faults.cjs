// Loaded into the command with --require. It counts the calls that change the project: number FAULT_AT fails, and
// number KILL_AT kills the process. A write that is killed leaves half a line if it is to the journal. Just before
// the failure, a line is added to the file SAVE, as by an editor.
const fs = require("node:fs");
const { FAULT_AT, KILL_AT, SAVE } = process.env;
const { writeFileSync } = fs;
const NAMES = "mkdir rename writeFile write truncate ftruncate rm rmdir open".split(" ").map((name) => `${name}Sync`);
let calls = 0;
let depth = 0;
for (const name of NAMES) {
  const real = fs[name];
  fs[name] = (...given) => {
    const [target, content] = given;
    const isInProject = typeof target === "number" ? target > 2 : String(target).startsWith(process.cwd());
    const counts = depth === 0 && isInProject && (name !== "openSync" || /[wa]/.test(content));
    depth++;
    try {
      if (counts && ++calls === Number(KILL_AT)) {
        if (name === "writeFileSync" && typeof content === "string") real(target, content.slice(0, content.length / 2));
        process.kill(process.pid, "SIGKILL");
      }
      if (counts && (calls === Number(FAULT_AT) || (name === "renameSync" && target.endsWith(`/${FAULT_AT}`)))) {
        if (SAVE) writeFileSync(SAVE, "saved\n", { flag: "a" });
        throw Object.assign(new Error("full"), { code: "ENOSPC" });
      }
      return real(...given);
    } finally {
      depth--;
    }
  };
}
require("node:module").syncBuiltinESMExports();
