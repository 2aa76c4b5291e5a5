import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "topfloor";
import { describe, expect, test } from "vitest";
import { platformName } from "../lib/host/node.js";
import { BACKENDS, KERNELS, output, ROOT, run, runModule, scratchFolder } from "./support/index.js";

test("no arguments crash the addon, or make it write outside a view", () => {
  const { returned, threw, functions } = JSON.parse(output(process.execPath, ["test/support/fuzz-addon.js"]));
  expect(functions).toEqual(["apply", "candidates", "fill", "fillSequential", "store", "words"]);
  expect(Math.min(returned, threw)).toBeGreaterThan(1000);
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
  const fallback = (reason) => ({ name: "js", reason: expect.stringMatching(reason) });

  test.each(BACKENDS)("TOPFLOOR_BACKEND=%s is obeyed", (name) => {
    expect(probe(() => {}, "", { TOPFLOOR_BACKEND: name })).toEqual(
      name === "js" ? fallback(/TOPFLOOR_BACKEND/) : { name: "native", kernel: name },
    );
  });

  test("a missing binary means the fallback", () =>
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

  test.runIf(process.platform === "linux")("a glibc binary is not loaded on musl", () => {
    const onMusl = `import fs from "node:fs"; const read = fs.readFileSync;
      fs.readFileSync = (path, ...rest) => (path === "/proc/self/maps" ? "/lib/ld-musl-x86_64.so.1" : read(path, ...rest));`;
    expect(probe(() => {}, onMusl)).toEqual(fallback(/built for linux-\w+-musl/));
  });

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
