// The installed package under bundlers, tracers and test runners, on their defaults.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import commonjs from "@rollup/plugin-commonjs";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import { nodeFileTrace } from "@vercel/nft";
import { rollup } from "rollup";
import { pythonRandom } from "topfloor/compat";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import webpack from "webpack";
import { output, ROOT, scratchFolder } from "../support/index.js";
import {
  CATALOGUE,
  DIGEST,
  install,
  launchChromium,
  NATIVE,
  project,
  REPORT,
  TYPED,
  tool,
  VALUE,
  WITH_DIGEST,
} from "./support.js";

const folder = scratchFolder();
const DRAW = `t.randn(); new t.Random().random(); console.log(${REPORT});`;
const PAGE = `${WITH_DIGEST} import "topfloor/d3"; document.title = [t.backend().name, t.backend().kernel, digest()].join(); window.reason = t.backend().reason;`;
const cwd = project(join(folder, "tools"), {
  ...CATALOGUE,
  "server.mjs": `import * as t from "topfloor"; ${DRAW}`,
  "server.cjs": `const t = require("topfloor"); ${DRAW}`,
  "server-wasm.mjs": `import "topfloor/wasm"; import * as t from "topfloor"; ${DRAW}`,
  "page.js": PAGE,
  "page-wasm.js": `import "topfloor/wasm"; ${PAGE}`,
  "index.html": '<script type="module" src="/page-wasm.js"></script>',
  "randn.js": 'import { randn } from "topfloor"; console.log(randn());',
  "random.js": 'import { Random } from "topfloor"; console.log(new Random().normal());',
  "gamma.js": 'import { gamma, Random } from "topfloor"; console.log(new Random().sample(gamma({ shape: 2 })));',
  "draw.test.js": `const t = require("topfloor");
    test("draws", () => { t.randn(); expect(JSON.parse(${REPORT})).toEqual(${JSON.stringify(NATIVE)}); });
    test("a fill settles under fake timers", async () => {
      jest.useFakeTimers();
      expect((await new t.Random(1).fillAsync(new Float64Array(1e6), t.normal()))[999]).toBe(${VALUE});
    });`,
  "jsdom.test.js": `const t = require("topfloor");
    test("jsdom has no TextEncoder or setImmediate", async () => {
      expect([typeof document, typeof TextEncoder]).toEqual(["object", "undefined"]);
      expect(require("topfloor/compat").pythonRandom("abc").random()).toBe(${pythonRandom("abc").random()});
      expect((await new t.Random(1).fillAsync(new Float64Array(1000), t.normal()))[999]).toBe(${VALUE});
    });`,
  ...TYPED,
  "mock.test.js": `jest.mock("topfloor");
    const { Summary, sampleQuantile } = require("topfloor/stats");
    test("topfloor/stats works while topfloor is mocked", () => {
      expect(jest.isMockFunction(require("topfloor").randn)).toBe(true);
      expect([new Summary().add([1, 3]).mean, sampleQuantile([1, 3], 0.25)]).toEqual([2, 1.5]);
    });`,
});
const reportOf = (file) => JSON.parse(output(process.execPath, [file], { cwd }));
const bundled = (...args) => output(tool("esbuild"), [...args, "--bundle"], { cwd });

beforeAll(() => void install(cwd));

test("TypeScript", () =>
  expect(output(tool("tsc"), ["--noEmit", "--strict", "--module", "nodenext", "types.mts"], { cwd })).toBe(""));

test("Jest, also with fake timers, with topfloor mocked and in jsdom", () => {
  const passed = (...args) => JSON.parse(output(tool("jest"), ["--json", ...args], { cwd })).numPassedTests;
  expect(passed("draw.test", "mock.test")).toBe(3);
  expect(passed("--env", join(ROOT, "test/system/node_modules/jest-environment-jsdom"), "jsdom.test")).toBe(1);
});

describe("a bundle for Node finds the addon", () => {
  test.each(["cjs", "esm"])("esbuild, to %s", (format) => {
    const file = `out/esbuild.${format === "esm" ? "mjs" : format}`;
    bundled("server.mjs", "--platform=node", `--format=${format}`, `--outfile=${file}`);
    expect(reportOf(file)).toEqual(NATIVE);
  });

  test("Vite", () => {
    output(tool("vite"), ["build", "--ssr", "server.mjs", "--outDir", "out/ssr"], { cwd });
    expect(reportOf("out/ssr/server.mjs")).toEqual(NATIVE);
  });

  test.each(["server.mjs", "server.cjs"])("webpack, from %s", async (entry) => {
    const settings = {
      mode: "production",
      target: "node",
      context: cwd,
      entry: `./${entry}`,
      output: { path: join(cwd, "out"), filename: "webpack.cjs" },
    };
    const stats = await new Promise((resolve, reject) =>
      webpack(settings, (error, result) => (error ? reject(error) : resolve(result))),
    );
    expect([stats.compilation.errors, stats.compilation.warnings]).toEqual([[], []]);
    expect(reportOf("out/webpack.cjs")).toEqual(NATIVE);
  });

  test.each([
    ["server.cjs", "es", "mjs"],
    ["server.mjs", "cjs", "cjs"],
  ])("Rollup, from %s to %s", async (entry, format, extension) => {
    const graph = await rollup({
      input: join(cwd, entry),
      plugins: [nodeResolve({ exportConditions: ["node"] }), commonjs()],
    });
    await graph.write({ file: join(cwd, `out/rollup.${extension}`), format });
    expect(reportOf(`out/rollup.${extension}`)).toEqual(NATIVE);
  });
});

test.each([
  ["server.mjs", "js"],
  ["server-wasm.mjs", "wasm"],
])("a bundle of %s that is moved away runs on %s", (entry, kernel) => {
  const file = join(project(join(folder, "elsewhere")), `${kernel}.cjs`);
  bundled(entry, "--platform=node", `--outfile=${file}`);
  expect(reportOf(file)).toEqual([kernel, VALUE]);
});

test.each(["server.mjs", "server.cjs"])("@vercel/nft traces the addon from %s", async (entry) => {
  const target = join(folder, `traced-${entry}`);
  const { fileList } = await nodeFileTrace([join(cwd, entry)], { base: cwd });
  for (const file of fileList) cpSync(join(cwd, file), join(target, file));
  expect(reportOf(join(target, entry))).toEqual(NATIVE);
});

test("Chromium gives the digest from esbuild and Vite, with WebAssembly, without it, and where it is forbidden", async () => {
  output(tool("vite"), ["build", "--outDir", "out/site"], { cwd });
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  for (const [content, kernel, reason, policy] of [
    [bundled("page.js"), "", 'import "topfloor/wasm"'],
    [output("sh", ["-c", "cat out/site/assets/*.js"], { cwd }), "wasm", "addon"],
    [bundled("page-wasm.js"), "", "'wasm-unsafe-eval'", "script-src 'unsafe-inline'"],
    [bundled("page-wasm.js"), "wasm", "addon", "script-src 'unsafe-inline' 'wasm-unsafe-eval'"],
  ]) {
    const page = await browser.newPage();
    if (policy) await page.setContent(`<meta http-equiv="Content-Security-Policy" content="${policy}">`);
    await page
      .addScriptTag({ content, type: "module" })
      .catch((error) => expect(error.message).toMatch(/WebAssembly|eval/));
    await expect.poll(() => page.title(), { timeout: 60_000 }).toBe(`js,${kernel},${DIGEST}`);
    expect(await page.evaluate("window.reason")).toContain(reason);
  }
});

test.each([
  ["randn.js", 10.5],
  ["random.js", 42],
])("%s bundles to under %d KB gzipped", (entry, most) =>
  expect(gzipSync(bundled(entry, "--minify")).length).toBeLessThan(1000 * most),
);

test("a program that only samples bundles no theory", () => {
  expect(bundled("gamma.js")).not.toContain("kurtosis");
  expect(bundled("page.js", "--tree-shaking=false", "--ignore-annotations")).toContain("kurtosis");
});
