// The C++ core on targets without Node, and under the sanitizers.
import { cpSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { KERNELS, output, ROOT, run, scratchFolder } from "../support/index.js";
import { copySources, DIGEST, nodeGyp } from "./support.js";

const folder = scratchFolder();
const recording = join(folder, "calls.bin");
let expected = "";

beforeAll(() => {
  const { digest, calls } = JSON.parse(output(process.execPath, ["test/support/record-calls.js", recording]));
  expect(digest).toBe(DIGEST);
  expected = `${calls} calls, 0 different\n`;
});

/** Instrumented code takes minutes to compile at -O3, and the sanitizers' authors advise this level. */
const LIGHT = "-O1";

function buildReplay(compiler, flags, system = ["Linux", "x86_64"], sources = ROOT) {
  const home = mkdtempSync(join(folder, "build-"));
  const settings = {
    SYSTEM_NAME: system[0],
    SYSTEM_PROCESSOR: system[1],
    CXX_COMPILER: compiler,
    BUILD_TYPE: "Release",
    // CXX_FLAGS would come before -O3, and could not lower it.
    CXX_FLAGS_RELEASE: `-O3 -DNDEBUG -Werror ${flags}`,
  };
  output("cmake", [
    "-S",
    sources,
    "-B",
    home,
    ...Object.entries(settings).map(([name, value]) => `-DCMAKE_${name}=${value}`),
  ]);
  output("cmake", ["--build", home, "--parallel", "2"]);
  return join(home, "replay");
}

/** Where the recording holds the first array that a call wrote, other than its request. */
function firstResultIn(bytes) {
  let at = 0;
  const next = () => {
    at += 8;
    return bytes.readDoubleLE(at - 8);
  };
  for (;;) {
    for (let i = 0, arrays = next(); i < arrays; i++) {
      const [, , size, isChanged] = [next(), next(), next(), next()];
      if (isChanged && i > 0) return at + 8 * size;
      at += 8 * size * (isChanged ? 2 : 1);
    }
  }
}

test("32-bit ARM gives the digest's bytes", () => {
  expect(
    output("qemu-arm", [buildReplay("arm-linux-gnueabihf-g++", "-static -Wno-psabi", ["Linux", "arm"]), recording]),
  ).toBe(expected);
});

test("32-bit x86 gives the digest's bytes, and the replay sees a wrong bit", () => {
  const replay = buildReplay("i686-linux-gnu-g++", "-static", ["Linux", "i686"]);
  expect(output("qemu-i386", [replay, recording])).toBe(expected);
  const bytes = readFileSync(recording);
  bytes[firstResultIn(bytes)] ^= 1;
  writeFileSync(`${recording}.wrong`, bytes);
  expect(run("qemu-i386", [replay, `${recording}.wrong`]).stdout).toMatch(/, 1 different/);
});

test("the AVX-512 kernel gives the digest's bytes on any CPU, through SIMDe, and an error in one lane shows", () => {
  const sources = copySources(join(folder, "simde"));
  const standIns = join(sources, "test/native/simde");
  cpSync(join(standIns, "dispatch.cc"), join(sources, "native/kernels/dispatch.cc"));
  const replay = buildReplay(
    "g++",
    `${LIGHT} -Wno-psabi -DSIMDE_NO_NATIVE -I${standIns} -I${sources}/native`,
    undefined,
    sources,
  );
  expect(output(replay, [recording])).toBe(expected);
  expect(run(replay, [recording], { env: { SPOIL_ONE_LANE: "1" } }).stdout).toMatch(/, [1-9]\d* different/);
});

test("no call needs more than 64 KB of stack", () =>
  expect(output("prlimit", ["--stack=65536", buildReplay("clang++", ""), recording])).toBe(expected));

test("threaded fills are clean under TSan", () => {
  // TSan needs the address space that randomisation can take away.
  expect(
    output("setarch", ["-R", buildReplay("g++", `${LIGHT} -fsanitize=thread -g`), recording], {
      env: { TSAN_OPTIONS: "halt_on_error=1" },
    }),
  ).toBe(expected);
});

test("no arguments crash the addon, or make it write outside a view", () => {
  const { returned, threw, functions } = JSON.parse(output(process.execPath, ["test/support/fuzz-addon.js"]));
  expect(functions).toEqual([0, 1, 2, 3, 4, 5, 6]);
  expect(Math.min(returned, threw)).toBeGreaterThan(1000);
});

test("the addon is clean under ASan and UBSan, on the digest and on damaged arguments", () => {
  const flags = "-fsanitize=address,undefined,float-cast-overflow -fno-sanitize=vptr -fno-sanitize-recover=all";
  const library = (name) => output("g++", [`-print-file-name=${name}`]).trim();
  const env = {
    TOPFLOOR_ADDON: nodeGyp(join(folder, "asan"), {
      CXX: "g++",
      CXXFLAGS: `${LIGHT} ${flags} -Wno-maybe-uninitialized`,
      LDFLAGS: flags,
    }),
    LD_PRELOAD: `${library("libasan.so")} ${library("libstdc++.so")}`,
    ASAN_OPTIONS: "detect_leaks=0",
  };
  const sanitized = (script, more) =>
    JSON.parse(
      output("setarch", [
        "-R",
        "env",
        ...Object.entries({ ...env, ...more }).map((pair) => pair.join("=")),
        process.execPath,
        `test/support/${script}.js`,
      ]),
    );
  for (const kernel of KERNELS)
    expect(sanitized("print-digest", { TOPFLOOR_BACKEND: kernel })).toMatchObject({ kernel, digest: DIGEST });
  expect(sanitized("fuzz-addon").returned).toBeGreaterThan(1000);
});
