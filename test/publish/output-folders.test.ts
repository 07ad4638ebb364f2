import { spawnSync } from "node:child_process";
import { chmodSync, chownSync, existsSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { skipping } from "../support/shared.ts";
import { snapshot } from "../support/snapshot.ts";
import { cli, workspace } from "../support/workspace.ts";

const isRoot = process.getuid?.() === 0;
const NOBODY = 65534;
/** Root may write anywhere, so under root the command runs as someone else. */
const ordinary = isRoot ? { uid: NOBODY, gid: NOBODY } : {};
const canRun = spawnSync(process.execPath, [cli, "--version"], ordinary).status === 0;
if (!canRun || !isRoot) skipping("the tests that build as another user");

describe.each(["by a swap", "in place"])("an output that is replaced %s", (route) => {
  /** A site that was built once. A build whose working directory is the output leaves that folder where it is. */
  function built(user = {}) {
    const space = workspace({ "docs/index.md": "# Home", "docs/kept/a.md": "# A", "out/.gitkeep": "" });
    const { path, folder, write } = space;
    const give = (...names: string[]) => {
      if (isRoot) for (const name of names) chownSync(path(name), NOBODY, NOBODY);
    };
    const build = () =>
      spawnSync(process.execPath, [cli, "build", path("docs"), "--out", path("out"), "--no-search", "--no-cache"], {
        ...user,
        cwd: route === "in place" ? path("out") : folder,
        env: {},
        encoding: "utf8",
      });
    give(".", "out", "out/.gitkeep");
    expect(build()).toMatchObject({ status: 0, stderr: "" });
    write("docs/index.md", "# Changed");
    const stamp = (name: string) => {
      const { mode, uid, gid } = statSync(path(name));
      return { mode, uid, gid };
    };
    const isChanged = () => readFileSync(path("out/index.html"), "utf8").includes("Changed");
    return { ...space, build, give, stamp, isChanged };
  }

  test("keeps the mode and the owner of its folders", () => {
    const { build, give, stamp, write, path } = built();
    write("out/priv/deep/a.txt", "x");
    rmSync(path("docs/kept/a.md"));
    write("docs/kept/b.md", "# B");
    const folders = ["out", "out/priv", "out/priv/deep", "out/kept"];
    give(...folders);
    for (const name of folders) chmodSync(path(name), 0o2710);
    const before = folders.map(stamp);
    expect(build().status).toBe(0);
    expect(folders.map(stamp)).toEqual(before);
  });

  test.skipIf(!canRun)("may hold read-only folders", () => {
    const { build, give, stamp, write, path, folder, isChanged } = built(ordinary);
    write("out/mine/a.txt", "x");
    give("out/mine", "out/mine/a.txt");
    rmSync(path("docs/kept/a.md"));
    write("docs/kept/b.md", "# B");
    const folders = ["out/mine", "out/kept"];
    for (const name of folders) chmodSync(path(name), 0o555);
    onTestFinished(() => {
      for (const name of folders) chmodSync(path(name), 0o755);
    });
    const before = [...folders, "out/mine/a.txt"].map(stamp);
    for (const _ of [1, 2]) expect(build()).toMatchObject({ status: 0, stderr: "" });
    expect([...folders, "out/mine/a.txt"].map(stamp)).toEqual(before);
    expect([isChanged(), readdirSync(path("out/kept")), readdirSync(folder)]).toEqual([
      true,
      ["b.html"],
      ["docs", "out"],
    ]);
  });

  test.skipIf(!canRun || !isRoot)("may hold another user's folders, and names what it could not remove", () => {
    const { build, give, stamp, write, path, isChanged } = built(ordinary);
    write("out/theirs/a.txt", "x");
    write(".out.proofmark-gone-99999999-a/theirs/a.txt", "x");
    chmodSync(path("out/theirs"), 0o700);
    chownSync(path("out/kept"), 0, 0);
    rmSync(path("docs/kept"), { recursive: true });
    const before = stamp("out/theirs");
    expect(build()).toMatchObject({ status: 0, stdout: expect.stringMatching(/could not be removed.*kept\/a\.html/s) });
    expect([isChanged(), stamp("out/theirs")]).toEqual([true, before]);
    give("out/kept");
    expect([build().status, existsSync(path("out/kept"))]).toEqual([0, false]);
  });

  test("is not written or cleared through a symbolic link", () => {
    const { build, write, path, isChanged } = built();
    for (const name of ["a", "b", "c"]) write(`ext/${name}.html`, "theirs");
    const before = snapshot(path("ext"));
    write("docs/sub/b.md", "# B");
    symlinkSync("../ext", path("out/sub"));
    expect(build()).toMatchObject({ status: 2, stderr: expect.stringContaining("sub is a symbolic link") });
    expect([isChanged(), snapshot(path("ext"))]).toEqual([false, before]);

    for (const name of ["docs/sub", "docs/kept", "out/kept"]) rmSync(path(name), { recursive: true });
    symlinkSync("../ext", path("out/kept"));
    write("docs/c.md", "# C");
    symlinkSync("../ext/c.html", path("out/c.html"));
    expect(build().status).toBe(0);
    expect([isChanged(), snapshot(path("ext"))]).toEqual([true, before]);
  });
});
