// Where -o writes: descriptors, links, pipes and files that must not be replaced.
import { chmodSync, cpSync, linkSync, lstatSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "topfloor";
import { describe, expect, test } from "vitest";
import { platformName } from "../../lib/host/node.js";
import { CLI, ROOT, run, scratchFolder } from "../support/index.js";

const cwd = scratchFolder();
const VALUE = `${new Random(1).normal()}\n`;
const SAMPLE = `"${process.execPath}" "${CLI}" sample normal --seed 1`;
const shell = (script) => run("bash", ["-o", "pipefail", "-c", script], { cwd });
const textOf = (name) => readFileSync(join(cwd, name), "utf8");

describe.runIf(process.platform === "linux")("-o", () => {
  test.each([
    ["/dev/stdout", ""],
    ["/dev/fd/1", ""],
    ["/proc/self/fd/1", ""],
    ["/dev/stderr", "2>&1"],
    ["/dev/fd/7", "7>&1"],
    ["to-stdout", ""],
  ])("%s appends to the shell's log", (path, redirection) => {
    shell(
      `ln -sf /dev/stdout to-stdout; echo old > log; (echo before; ${SAMPLE} -n 1 -o ${path} ${redirection}; echo after) >> log`,
    );
    expect(textOf("log")).toBe(`old\nbefore\n${VALUE}after\n`);
  });

  test.each([
    `${SAMPLE} -n 1e7 -o /dev/stdout | head -1`,
    `mkfifo fifo; head -1 fifo & ${SAMPLE} -n 1e7 -o fifo && wait`,
  ])("a reader that stops early is no failure: %#", (script) =>
    expect(shell(script)).toMatchObject({ status: 0, stdout: VALUE, stderr: "" }),
  );

  test("a read-only file is left alone", () => {
    writeFileSync(join(cwd, "kept"), "kept", { mode: 0o444 });
    expect(shell(`${SAMPLE} -o kept`)).toMatchObject({
      status: 2,
      stderr: "error: cannot write kept: it is read-only\n",
    });
    expect(textOf("kept")).toBe("kept");
  });

  test("dangling links are written through, and a loop of links is an error", () => {
    mkdirSync(join(cwd, "sub"));
    symlinkSync("sub/second", join(cwd, "first"));
    symlinkSync("real", join(cwd, "sub/second"));
    expect(shell(`${SAMPLE} -n 1 -o first`).status).toBe(0);
    expect([textOf("sub/real"), lstatSync(join(cwd, "first")).isSymbolicLink()]).toEqual([VALUE, true]);
    expect(shell(`ln -s loop loop; ${SAMPLE} -o loop`).stderr).toContain("too many symbolic links");
  });
});

describe.runIf(process.platform === "linux")("topfloor build", () => {
  function copyOfPackage(name) {
    const home = join(cwd, name);
    for (const part of ["package.json", "dist", "prebuilds", "node_modules/commander"])
      cpSync(join(ROOT, part), join(home, part), { recursive: true });
    mkdirSync(join(home, "native"));
    return home;
  }

  test("replaces the addon and its seal, and leaves their other hard links alone", () => {
    const home = copyOfPackage("linked");
    // A stand-in for a newer node-gyp, since what it compiles does not matter here.
    mkdirSync(join(home, "node_modules/node-gyp/bin"), { recursive: true });
    writeFileSync(join(home, "node_modules/node-gyp/package.json"), '{ "version": "99.0.0" }');
    writeFileSync(
      join(home, "node_modules/node-gyp/bin/node-gyp.js"),
      'const fs = require("fs"); fs.mkdirSync("native/build/Release", { recursive: true }); fs.writeFileSync("native/build/Release/topfloor.node", "new");',
    );
    const files = ["topfloor.node", "topfloor.node.seal"].map((name) => [
      join(home, "prebuilds", platformName(), name),
      join(cwd, `store-${name}`),
    ]);
    for (const [own, stored] of files) linkSync(own, stored);
    const before = files.map(([, stored]) => readFileSync(stored, "latin1"));
    expect(run(process.execPath, ["dist/esm/cli.js", "build"], { cwd: home }).status).toBe(0);
    expect(files.map(([, stored], i) => readFileSync(stored, "latin1") === before[i])).toEqual([true, true]);
    expect(files.map(([own]) => readFileSync(own, "latin1"))).toEqual(["new", expect.stringMatching(/^3 /)]);
  });

  test("says that a read-only install is read-only", () => {
    const home = copyOfPackage("read-only");
    chmodSync(cwd, 0o755);
    chmodSync(join(home, "native"), 0o555);
    const user = process.getuid() === 0 ? { uid: 65534 } : {};
    const { stderr } = run(process.execPath, ["dist/esm/cli.js", "build"], { cwd: home, ...user });
    expect(stderr).toMatch(/cannot write .*native .*read-only/);
    expect(stderr).not.toContain("compiler");
  });
});
