// Loaded into the command with --require. It counts the calls that change the disk under FAULT_IN, and at number
// FAULT_AT it dies ("kill") or finds the disk full from then on ("full"). The folder in FAULT_FIXED cannot be renamed.
const fs = require("node:fs");
const { FAULT, FAULT_AT, FAULT_IN, FAULT_FIXED } = process.env;
const failure = (code, syscall) => Object.assign(new Error(code), { code, syscall });
let calls = 0;
const names = ["writeFileSync", "appendFileSync", "copyFileSync", "linkSync", "mkdirSync"];
for (const name of FAULT === "full" ? names : [...names, "renameSync", "rmSync"]) {
  const real = fs[name];
  fs[name] = (...given) => {
    if (name === "renameSync" && given[0] === FAULT_FIXED) throw failure("EBUSY", "rename");
    if (FAULT_IN && String(given[0]).startsWith(FAULT_IN) && ++calls >= Number(FAULT_AT)) {
      if (FAULT === "kill") process.kill(process.pid, "SIGKILL");
      throw failure("ENOSPC", "write");
    }
    return real(...given);
  };
}
require("node:module").syncBuiltinESMExports();
