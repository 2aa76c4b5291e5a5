// The package as users get it, outside the checkout.
import { cpSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { output, ROOT, runModule, scratchFolder } from "../support/index.js";
import {
  copyAsRepository,
  install,
  NATIVE,
  project,
  QUIET,
  REPORT,
  TARBALL,
  tool,
  UNOPTIMISED,
  VALUE,
} from "./support.js";

const folder = scratchFolder();

function expectRuns(cwd, expected = NATIVE) {
  expect(JSON.parse(runModule(`import * as t from "topfloor"; console.log(${REPORT})`, { cwd }))).toEqual(expected);
  expect(JSON.parse(output(process.execPath, ["-p", `const t = require("topfloor"); ${REPORT}`], { cwd }))).toEqual(
    expected,
  );
}

test("the tarball has the binaries for Linux and Windows, and nothing that npm would run", () => {
  const files = output("tar", ["tzf", TARBALL]).split("\n");
  for (const platform of ["linux-x64", "linux-arm64", "linux-x64-musl", "linux-arm64-musl", "win32-x64"])
    expect(files).toContain(`package/prebuilds/${platform}/topfloor.node`);
  expect(files).toContain("package/THIRD-PARTY-NOTICES.txt");
  expect(files).not.toContain("package/binding.gyp");
  expect(files.length).toBeLessThanOrEqual(250);
});

test.each(["mjs", "cjs"])("with source maps on, a stack trace from a .%s names the source's line", (extension) => {
  const load = extension === "mjs" ? 'import * as t from "topfloor"' : 'const t = require("topfloor")';
  const file = `wrong.${extension}`;
  const cwd = install(
    project(join(folder, extension), {
      [file]: `${load}; try { t.gamma({ shape: -1 }) } catch (e) { console.log(e.stack) }`,
    }),
  );
  const stack = output(process.execPath, ["--enable-source-maps", file], { cwd });
  const [, source, line] = /(lib\/checks\.ts):(\d+)/.exec(stack);
  expect(readFileSync(join(ROOT, source), "utf8").split("\n")[line - 1]).toContain("new Type(");
});

test("publint and attw pass", () => {
  expect(output(tool("publint"), ["--strict", TARBALL])).not.toMatch(/Errors|Warnings/);
  expect(output(tool("attw"), [TARBALL])).toContain("No problems found");
});

test("npm install, then npm ci, succeed with no compiler or Python on the path", () => {
  const bin = project(join(folder, "bare-path"));
  for (const name of ["node", "npm", "sh"])
    symlinkSync(output("sh", ["-c", `command -v ${name}`]).trim(), join(bin, name));
  const cwd = project(join(folder, "npm"));
  for (const args of [["install", TARBALL], ["ci"], ["ci", "--ignore-scripts"]]) {
    output("npm", [...args, ...QUIET], { cwd, env: { PATH: bin } });
    expectRuns(cwd);
  }
  expect(output("npx", ["topfloor", "report", "-n", "1000", "-o", "-"], { cwd })).toContain("<!doctype html>");
});

test("pnpm", () => {
  const cwd = project(join(folder, "pnpm"));
  output(tool("pnpm"), ["add", TARBALL], { cwd });
  expectRuns(cwd);
});

test("a git URL", () => {
  const repository = copyAsRepository(join(folder, "repository"));
  const cwd = project(join(folder, "git"));
  output("npm", ["install", `git+file://${repository}`, ...QUIET], { cwd, env: UNOPTIMISED });
  expectRuns(cwd);
});

test("where no binary fits, WebAssembly runs, and `topfloor build` compiles one, under names with spaces and accents", () => {
  const cwd = install(project(join(folder, "not built é")));
  rmSync(join(cwd, "node_modules/topfloor/prebuilds"), { recursive: true });
  expectRuns(cwd, ["wasm", VALUE]);
  expect(
    JSON.parse(output(process.execPath, ["--jitless", "-p", `const t = require("topfloor"); ${REPORT}`], { cwd })),
  ).toEqual(["js", VALUE]);
  const home = join(folder, "Application Support/nöde");
  for (const part of ["bin/node", "bin/npx", "include/node", "lib/node_modules/npm"])
    cpSync(join(process.execPath, "../..", part), join(home, part), { recursive: true, verbatimSymlinks: true });
  output(join(home, "bin/npx"), ["topfloor", "build"], {
    cwd,
    env: { ...UNOPTIMISED, PATH: `${home}/bin:${process.env.PATH}`, npm_config_nodedir: home },
  });
  expectRuns(cwd);
});
