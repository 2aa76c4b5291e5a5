// The package as users get it, outside the checkout.
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { normal, Random } from "topfloor";
import { beforeAll, describe, expect, test } from "vitest";
import { KERNELS, output, ROOT, runModule, scratchFolder } from "../support/index.js";
import { DIGEST, launchChromium } from "./support.js";

const folder = scratchFolder();
const tool = (name) => join(ROOT, "node_modules/.bin", name);
const VALUE = new Random(1).fill(new Float64Array(1000), normal())[999];
const REPORT =
  "JSON.stringify([t.backend().kernel ?? 'js', new t.Random(1).fill(new Float64Array(1000), t.normal())[999]])";
const NATIVE = [KERNELS[0], VALUE];
const QUIET = ["--no-audit", "--no-fund"];
let tarball = "";

function project(name, files = {}) {
  const cwd = join(folder, name);
  mkdirSync(cwd);
  for (const [file, text] of Object.entries({ "package.json": "{}", ...files })) writeFileSync(join(cwd, file), text);
  return cwd;
}

function expectRuns(cwd, expected = NATIVE) {
  expect(JSON.parse(runModule(`import * as t from "topfloor"; console.log(${REPORT})`, { cwd }))).toEqual(expected);
  expect(JSON.parse(output(process.execPath, ["-p", `const t = require("topfloor"); ${REPORT}`], { cwd }))).toEqual(
    expected,
  );
}

beforeAll(() => {
  tarball = join(
    folder,
    output(process.execPath, ["scripts/release.js", "--pack-destination", folder]).trim().split("\n").at(-1),
  );
});

test("the tarball has both Linux binaries, and nothing that npm would run", () => {
  const files = output("tar", ["tzf", tarball]).split("\n");
  for (const arch of ["x64", "arm64"]) expect(files).toContain(`package/prebuilds/linux-${arch}/topfloor.node`);
  expect(files).not.toContain("package/binding.gyp");
});

test("publint and attw pass", () => {
  expect(output(tool("publint"), ["--strict", tarball])).not.toMatch(/Errors|Warnings/);
  expect(output(tool("attw"), [tarball])).toContain("No problems found");
});

test("npm install, then npm ci, succeed with no compiler or Python on the path", () => {
  const bin = project("bare-path");
  for (const name of ["node", "npm", "sh"])
    symlinkSync(output("sh", ["-c", `command -v ${name}`]).trim(), join(bin, name));
  const cwd = project("npm");
  for (const args of [["install", tarball], ["ci"], ["ci", "--ignore-scripts"]]) {
    output("npm", [...args, ...QUIET], { cwd, env: { PATH: bin } });
    expectRuns(cwd);
  }
  expect(output("npx", ["topfloor", "report", "-n", "1000", "-o", "-"], { cwd })).toContain("<!doctype html>");
});

test("pnpm", () => {
  const cwd = project("pnpm");
  output(tool("pnpm"), ["add", tarball], { cwd });
  expectRuns(cwd);
});

test("a git URL", () => {
  const repository = project("repository");
  for (const file of output("git", ["ls-files", "-co", "--exclude-standard"]).trim().split("\n")) {
    if (existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(repository, file));
  }
  output(
    "sh",
    ["-c", "git init -q && git add -A && git -c user.name=test -c user.email=test@localhost commit -qm copy"],
    { cwd: repository },
  );
  const cwd = project("git");
  output("npm", ["install", `git+file://${repository}`, ...QUIET], { cwd });
  expectRuns(cwd);
});

test("where no binary fits, the fallback runs, and `topfloor build` compiles one", () => {
  const cwd = project("unbuilt");
  output("npm", ["install", tarball, ...QUIET], { cwd });
  rmSync(join(cwd, "node_modules/topfloor/prebuilds"), { recursive: true });
  expectRuns(cwd, ["js", VALUE]);
  output("npx", ["topfloor", "build"], { cwd });
  expectRuns(cwd);
});

describe("with other tools, on their defaults", () => {
  const digestOf = "k.digestOf(k.outputs(t, compat))";
  const imports =
    'import * as t from "topfloor"; import * as compat from "topfloor/compat"; import * as k from "./catalogue.js";';
  const cwd = project("tools", {
    "catalogue.js": readFileSync(join(ROOT, "test/support/catalogue.js")),
    "server.js": `import * as t from "topfloor"; console.log(${REPORT});`,
    "page.js": `${imports} import "topfloor/d3"; import "topfloor/stats"; document.title = t.backend().name + " " + ${digestOf};`,
    "index.html": '<script type="module" src="/page.js"></script>',
    "randn.js": 'import { randn } from "topfloor"; console.log(randn());',
    "draw.test.js": `const t = require("topfloor"); test("draws", () => { t.randn(); expect(JSON.parse(${REPORT})).toEqual(${JSON.stringify(NATIVE)}); });`,
    "types.mts": `import { Random, multivariateNormal, normal } from "topfloor"; import { Summary } from "topfloor/stats"; import { randomNormal } from "topfloor/d3";
      const rng = new Random(1);
      export const all: [number, number[], Float32Array, number, number] = [rng.sample(normal()), rng.sample(multivariateNormal({ covariance: [[1]] })), rng.fill(new Float32Array(1), normal()), new Summary().sd, randomNormal.source(Math.random)(1)()];
      // @ts-expect-error
      normal({ sigma: 1 });`,
  });
  beforeAll(() => {
    output("npm", ["install", tarball, ...QUIET], { cwd });
  });

  test("TypeScript", () =>
    expect(output(tool("tsc"), ["--noEmit", "--strict", "--module", "nodenext", "types.mts"], { cwd })).toBe(""));

  test("Jest", () => expect(JSON.parse(output(tool("jest"), ["--json"], { cwd })).numPassedTests).toBe(1));

  test.each([
    ["esbuild", ["server.js", "--bundle", "--platform=node", "--outfile=out/server.cjs"], "out/server.cjs"],
    [
      "esbuild",
      ["server.js", "--bundle", "--platform=node", "--format=esm", "--outfile=out/server.mjs"],
      "out/server.mjs",
    ],
    ["vite", ["build", "--ssr", "server.js", "--outDir", "out/ssr"], "out/ssr/server.mjs"],
  ])("%s %j bundles it for Node", (name, args, bundle) => {
    output(tool(name), args, { cwd });
    expect(JSON.parse(output(process.execPath, [bundle], { cwd }))).toEqual(NATIVE);
  });

  test("a bundle that is moved away runs on the fallback", () => {
    const bundle = join(project("elsewhere"), "server.cjs");
    output(tool("esbuild"), ["server.js", "--bundle", "--platform=node", `--outfile=${bundle}`], { cwd });
    expect(JSON.parse(output(process.execPath, [bundle]))).toEqual(["js", VALUE]);
  });

  test("esbuild and Vite bundle it for browsers, and Chromium gives the digest", async () => {
    output(tool("vite"), ["build", "--outDir", "out/site"], { cwd });
    const fromVite = output("sh", ["-c", "cat out/site/assets/*.js"], { cwd });
    const browser = await launchChromium();
    for (const content of [output(tool("esbuild"), ["page.js", "--bundle"], { cwd }), fromVite]) {
      const page = await browser.newPage();
      await page.addScriptTag({ content, type: "module" });
      await expect.poll(() => page.title(), { timeout: 60_000 }).toBe(`js ${DIGEST}`);
    }
    await browser.close();
  });

  test("randn alone bundles to under 15 KB gzipped", () => {
    expect(gzipSync(output(tool("esbuild"), ["randn.js", "--bundle", "--minify"], { cwd })).length).toBeLessThan(
      15_000,
    );
  });
});
