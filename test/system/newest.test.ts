// The installed package under the newest major version of each tool, on the newest Node.
import { spawn } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { output, run, scratchFolder } from "../support/index.js";
import {
  copyAsRepository,
  freePort,
  NATIVE,
  onNewestNode,
  project,
  QUIET,
  REPORT,
  TARBALL,
  TYPED,
  UNOPTIMISED,
} from "./support.js";

const folder = scratchFolder();
const cwd = project(join(folder, "newest"), {
  ...TYPED,
  "server.mjs": `import * as t from "topfloor"; t.randn(); console.log(${REPORT});`,
  "draw.test.mjs": `import * as t from "topfloor"; import { expect, test } from "vitest";
    test("draws", () => expect(JSON.parse(${REPORT})).toEqual(${JSON.stringify(NATIVE)}));`,
});
let env = {};
const npx = (home, ...args) => output("npx", ["--no", "--", ...args], { cwd: home, env });
const install = (home, ...packages) => output("npm", ["install", TARBALL, ...packages, ...QUIET], { cwd: home, env });
const reportOf = (home, ...args) => JSON.parse(output("node", args, { cwd: home, env }));
const REQUIRED = ["-p", `const t = require("topfloor"); ${REPORT}`];

beforeAll(() => {
  env = { ...onNewestNode(folder), NEXT_TELEMETRY_DISABLED: "1" };
  install(cwd, "typescript@7", "rollup@5", "@rollup/plugin-node-resolve", "vite@8", "vitest@5", "npm@12", "pnpm@12");
});

test("TypeScript 7", () =>
  expect(npx(cwd, "tsc", "--noEmit", "--strict", "--module", "nodenext", "types.mts")).toBe(""));

test("Rollup 5", () => {
  npx(cwd, "rollup", "server.mjs", "--plugin", "node-resolve={exportConditions:['node']}", "--file", "out/rollup.mjs");
  expect(reportOf(cwd, "out/rollup.mjs")).toEqual(NATIVE);
});

test("Vite 8", () => {
  npx(cwd, "vite", "build", "--ssr", "server.mjs", "--outDir", "out/ssr");
  expect(reportOf(cwd, "out/ssr/server.mjs")).toEqual(NATIVE);
});

test("Vitest 5", () => expect(npx(cwd, "vitest", "run")).toMatch(/1 passed/));

test("pnpm 12", () => {
  const home = project(join(folder, "pnpm"));
  output(join(cwd, "node_modules/.bin/pnpm"), ["add", TARBALL], { cwd: home, env });
  expect(reportOf(home, ...REQUIRED)).toEqual(NATIVE);
});

test("npm 12 installs the tarball, and a git URL once that is allowed", () => {
  const url = `git+file://${copyAsRepository(join(folder, "repository"))}`;
  const npm = join(cwd, "node_modules/.bin/npm");
  expect(run(npm, ["install", url], { cwd: project(join(folder, "refused")), env }).stderr).toContain("EALLOWGIT");
  for (const [i, args] of [[TARBALL], ["--allow-git=all", url]].entries()) {
    const home = project(join(folder, `npm-${i}`));
    output(npm, ["install", ...args, ...QUIET], { cwd: home, env: { ...env, ...UNOPTIMISED } });
    expect(reportOf(home, ...REQUIRED)).toEqual(NATIVE);
  }
});

test.each([
  [16, "no setting", {}],
  [16, "serverExternalPackages", { serverExternalPackages: ["topfloor"] }],
  [15, "serverExternalPackages", { serverExternalPackages: ["topfloor"] }],
])("the standalone output of Next.js %i runs the addon, with %s", async (version, name, settings) => {
  const site = project(join(folder, `next-${version}-${name.length}`), {
    "next.config.js": `module.exports = ${JSON.stringify({ output: "standalone", ...settings })};`,
    "app/route.js": `import * as t from "topfloor"; export const dynamic = "force-dynamic"; export const GET = () => new Response(${REPORT});`,
  });
  install(site, `next@${version}`, "react@19", "react-dom@19");
  output("npx", ["next", "build"], { cwd: site, env: { ...env, NODE_ENV: "production" } });
  rmSync(join(site, "node_modules"), { recursive: true });
  const port = await freePort();
  const server = spawn("node", [".next/standalone/server.js"], {
    cwd: site,
    env: { ...env, PORT: `${port}`, HOSTNAME: "127.0.0.1" },
  });
  onTestFinished(() => void server.kill());
  const ask = async () => (await fetch(`http://127.0.0.1:${port}/`)).json();
  await expect.poll(ask, { timeout: 60_000 }).toHaveLength(2);
  expect(await ask()).toEqual(NATIVE);
});
