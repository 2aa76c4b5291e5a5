import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "topfloor";
import { describe, expect, test } from "vitest";
import { platformName } from "../../lib/host/node.js";
import { BACKENDS, KERNELS, ROOT, run, runModule, scratchFolder } from "../support/index.js";

test("runaway recursion in a Worker that fills is an error, not a crash", () => {
  const inWorker = `const t = require(${JSON.stringify(ROOT)});
    const out = new Float64Array(200);
    const fills = [t.gamma({ shape: 2 }), t.negativeBinomial({ n: 5, p: 0.1 }), t.normal({ method: "inversion" }), t.multivariateNormal({ covariance: [1, 0, 0, 1] })];
    for (const engine of ["threefry-xoshiro", "shr3"]) for (const distribution of fills) {
      const rng = new t.Random(1, { engine });
      const dive = () => rng.fill(out, distribution)[0] + dive();
      try { dive(); } catch (error) { console.log(error.name); }
    }`;
  const code = `import { Worker } from "node:worker_threads";
    new Worker(${JSON.stringify(inWorker)}, { eval: true, execArgv: [], resourceLimits: { stackSizeMb: 1 } });`;
  expect(runModule(code)).toBe("RangeError\n".repeat(8));
});

describe("the loader", () => {
  const folder = scratchFolder();
  const binary = join(folder, "prebuilds", platformName(), "topfloor.node");
  const expected = new Random(1).seek(999).normal();
  const PROBE = `const { backend, normal, Random } = await import("topfloor");
    console.log(JSON.stringify({ ...backend(), value: new Random(1).fill(new Float64Array(1000), normal())[999] }));`;

  /** The backend of a copy of the package that `spoil` has changed. */
  const probe = (spoil, before = "", env = {}) => {
    for (const name of ["package.json", "dist", "native", "prebuilds"])
      cpSync(join(ROOT, name), join(folder, name), { recursive: true });
    spoil();
    const { value, ...info } = JSON.parse(runModule(before + PROBE, { cwd: folder, env }));
    expect(value).toBe(expected);
    return info;
  };
  const fallback = (reason) => ({ name: "js", kernel: "wasm", reason: expect.stringMatching(reason) });

  test.each(BACKENDS)("TOPFLOOR_BACKEND=%s is obeyed", (name) => {
    expect(probe(() => {}, "", { TOPFLOOR_BACKEND: name })).toEqual(
      KERNELS.includes(name)
        ? { name: "native", kernel: name }
        : { ...fallback(/TOPFLOOR_BACKEND/), kernel: name === "js" ? undefined : name },
    );
  });

  test("a missing binary means WebAssembly", () =>
    expect(probe(() => rmSync(binary))).toEqual(fallback(/no addon is built for/)));

  test("so does a truncated one, which would crash the process if it were opened", () => {
    expect(probe(() => writeFileSync(binary, readFileSync(binary).subarray(0, 20_000)))).toEqual(fallback(/corrupt/));
  });

  test("so does one with a flipped bit", () => {
    expect(
      probe(() =>
        writeFileSync(
          binary,
          readFileSync(binary).map((byte, i) => (i === 50_000 ? byte ^ 4 : byte)),
        ),
      ),
    ).toEqual(fallback(/corrupt/));
  });

  test("a Node without zlib.crc32 still tells a sound binary from a damaged one", () => {
    const old = 'import zlib from "node:zlib"; Object.defineProperty(zlib, "crc32", { value: undefined });';
    expect(probe(() => {}, old).name).toBe("native");
    const flip = () =>
      writeFileSync(
        binary,
        readFileSync(binary).map((byte, i) => (i === 50_000 ? byte ^ 4 : byte)),
      );
    expect(probe(flip, old)).toEqual(fallback(/corrupt/));
  });

  test("so does one that will not load", () => {
    const spoil = () => {
      rmSync(`${binary}.seal`);
      writeFileSync(binary, "not a library");
    };
    expect(probe(spoil)).toEqual(fallback(/did not load/));
  });

  test("so does one of another version", () => {
    expect(probe(() => {}, "process.dlopen = (module) => { module.exports = { abi: 0 }; };")).toEqual(
      fallback(/another version/),
    );
  });

  test.each([
    ["is absent", () => {}, "delete globalThis.WebAssembly;", "not defined"],
    [
      "is forbidden",
      () => {},
      "WebAssembly.Module = function () { throw new WebAssembly.CompileError('Content Security Policy'); };",
      "add 'wasm-unsafe-eval'",
    ],
    [
      "gives a wrong answer",
      () => {},
      `const { Instance } = WebAssembly;
      WebAssembly.Instance = function (...args) { return { exports: { ...new Instance(...args).exports, call: () => 0 } }; };`,
      "fails a known answer",
    ],
    ["is damaged", () => writeFileSync(join(folder, "dist/topfloor.wasm"), "\0asm"), "", "corrupt"],
  ])("where WebAssembly %s too, TypeScript takes over", (_, spoil, before, why) => {
    expect(probe(() => [rmSync(binary), spoil()], before)).toEqual({
      name: "js",
      reason: expect.stringMatching(new RegExp(`no addon.*; the WebAssembly kernel did not load: .*${why}`)),
    });
  });

  test.runIf(process.platform === "linux")("a check for musl that cannot be made does not cost the addon", () => {
    const blind = `import fs from "node:fs"; const read = fs.readFileSync; const refuse = () => { throw new Error("no"); };
      fs.readFileSync = (path, ...rest) => (path === "/proc/self/maps" ? refuse() : read(path, ...rest));
      process.report.getReport = refuse;`;
    expect(probe(() => {}, blind).name).toBe("native");
  });

  const LOADERS = ["/lib/ld-musl-x86_64.so.1", "/usr/lib/x86_64-linux-musl/libc.so"];
  test.runIf(process.platform === "linux").each(LOADERS)("a glibc binary is not loaded under %s", (loader) => {
    const onMusl = `import fs from "node:fs"; const read = fs.readFileSync;
      fs.readFileSync = (path, ...rest) => (path === "/proc/self/maps" ? "${loader}\\n" : read(path, ...rest));`;
    // A checkout that has packed a release holds an addon for musl too.
    const withoutOwn = () =>
      rmSync(join(folder, `prebuilds/linux-${process.arch}-musl`), { recursive: true, force: true });
    expect(probe(withoutOwn, onMusl)).toEqual(fallback(/built for linux-\w+-musl/));
  });

  test.runIf(process.platform === "linux")("a folder that is named after musl does not make glibc look like it", () => {
    const maps = `import fs from "node:fs"; const read = fs.readFileSync;
      fs.readFileSync = (path, ...rest) => path !== "/proc/self/maps" ? read(path, ...rest) : "/build-musl/ld-musl-x86_64.so.1.d/a.node\\n/libc.musl/b.so\\n";`;
    expect(probe(() => {}, maps).name).toBe("native");
  });

  test.each(["{}", "{ permissions: {} }"])(
    "a Deno of %s, which cannot be asked for permissions, gets the fallback",
    (deno) =>
      expect(probe(() => {}, `globalThis.Deno = ${deno};`)).toEqual({
        name: "js",
        reason: expect.stringContaining("not allowed"),
      }),
  );

  test("a forced choice that cannot be had is an error", () => {
    const absent = KERNELS.includes("neon") ? "avx2" : "neon";
    const stderrOf = (env) => run(process.execPath, ["--input-type=module", "-e", PROBE], { env }).stderr;
    expect(stderrOf({ TOPFLOOR_BACKEND: absent })).toContain(`the backend "${absent}" is not available`);
    expect(stderrOf({ TOPFLOOR_BACKEND: "native", TOPFLOOR_ADDON: join(folder, "none.node") })).toContain(
      'the backend "native" is not available',
    );
    expect(stderrOf({ TOPFLOOR_BACKEND: "fast" })).toContain("TOPFLOOR_BACKEND must be one of");
  });

  test("import and require accept each other's distributions, and each has one Random class", () => {
    const code = `import { createRequire } from "node:module"; import { Random } from "topfloor"; import { javaRandom } from "topfloor/compat";
      const require = createRequire(process.cwd() + "/");
      console.log(new Random(1).seek(999).sample(require("topfloor").normal()), javaRandom(1) instanceof Random, require("topfloor/compat").javaRandom(1) instanceof require("topfloor").Random);`;
    expect(runModule(code, { env: { NO_COLOR: "1" } })).toBe(`${expected} true true\n`);
  });
});
