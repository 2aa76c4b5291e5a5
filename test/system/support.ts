import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { dirname, join } from "node:path";
import { buildSync } from "esbuild";
import { chromium } from "playwright-core";
import { normal, Random } from "topfloor";
import { inject } from "vitest";
import { digestOf } from "../support/catalogue.js";
import { KERNELS, output, pinnedValues, ROOT } from "../support/index.js";

/** The digest of the pinned values. */
export const DIGEST = digestOf(pinnedValues());

export const TARBALL = inject("tarball");
export const QUIET = ["--no-audit", "--no-fund"];
/** For a build that shows only that it can be made. It takes a third of the time. */
export const UNOPTIMISED = { CXXFLAGS: "-O0" };

/** An expression for the kernel in use and one value, where `t` is topfloor; and what it should give. */
export const REPORT =
  "JSON.stringify([t.backend().kernel ?? 'js', new t.Random(1).fill(new Float64Array(1000), t.normal())[999]])";
export const VALUE = new Random(1).fill(new Float64Array(1000), normal())[999];
export const NATIVE = [KERNELS[0], VALUE];

/** The start of a module that has `digest()`, given a copy of the catalogue beside it. */
export const WITH_DIGEST = `import * as t from "topfloor"; import * as compat from "topfloor/compat"; import * as stats from "topfloor/stats";
  import * as k from "./catalogue.js"; const digest = () => k.digestOf(k.outputs(t, compat, stats));`;
/** An expression for such a module: whether every distribution that threads can share fills the same with them. */
export const THREADS_AGREE = `Object.values(k.catalogue(t)).filter((one) => !/^(from[PQ]|rej)/.test(one.name)).every((one) => {
  const [alone, split] = [1, 3].map((threads) => k.hash(new t.Random(1).fill(new Float64Array(300_000), one, { threads })));
  return alone === split;
})`;
export const CATALOGUE = {
  "catalogue.js": buildSync({
    entryPoints: [join(ROOT, "test/support/catalogue.js")],
    bundle: true,
    format: "esm",
    write: false,
  }).outputFiles[0].text,
};

/** A program that only has to type-check. */
export const TYPED = {
  "types.mts": `import { binomial, distributionFromJSON, type FillOptions, gamma, type ShapeScaleOptions, joint, type Seed, Sobol, Random, multivariateNormal, normal } from "topfloor"; import { type Moments, moments, quantile, Summary } from "topfloor/stats"; import { randomNormal } from "topfloor/d3"; import "topfloor/wasm";
    const rng = new Random(1);
    export const all: [number, number[], Float32Array, number, number] = [rng.sample(normal()), rng.sample(multivariateNormal({ covariance: [[1]] })), rng.fill(new Float32Array(1), normal()), new Summary().sd, randomNormal.source(Math.random)(1)()];
    export const more: [Int32Array, string, string[], () => number] = [rng.fillEach(new Int32Array(2), binomial, { n: [1, 2], p: 0.5 }), rng.pick(["a"]), rng.pickMany(["a"], 1), rng.sampler()];
    rng.fill(new Float64Array(1), distributionFromJSON({ name: "normal" }, { limits: false }), { streams: ["a"] });
    const [seed, options, how]: [Seed, ShapeScaleOptions, FillOptions] = [1n, { shape: 2 }, { threads: 2 }];
    export const rows: Float64Array = new Sobol(new Random(seed), joint({ marginals: [gamma(options)] })).fill(new Float64Array(4), how);
    export const theory: [Moments, number, Float64Array, number] = [moments(normal()), quantile(normal(), 0.5), quantile(normal(), [0.5], { upper: true }), normal().sd];
    // @ts-expect-error
    normal({ sigma: 1 });`,
};

export const tool = (name) =>
  ["test/system", "."].map((home) => join(ROOT, home, "node_modules/.bin", name)).find(existsSync);

export function project(cwd, files = {}) {
  for (const [file, text] of Object.entries({ "package.json": "{}", ...files })) {
    mkdirSync(dirname(join(cwd, file)), { recursive: true });
    writeFileSync(join(cwd, file), text);
  }
  return cwd;
}

export function install(cwd, ...others) {
  output("npm", ["install", TARBALL, ...others, ...QUIET], { cwd });
  return cwd;
}

/** Installs conda-forge's build of Node, and returns its folder. A build for Windows holds all that it needs. */
export function fetchNode(folder, platform, wanted = "nodejs") {
  const home = join(folder, `node-${platform}`);
  const from = ["--override-channels", "--channel", "conda-forge", "--platform", platform];
  const alone = platform.startsWith("win") ? ["--no-deps"] : [];
  output("micromamba", ["create", "--yes", "--prefix", home, ...from, ...alone, wanted]);
  return home;
}

/** Installs a program from conda-forge, and returns its path. */
export function fetchProgram(folder, name) {
  const home = join(folder, `conda-${name}`);
  output("micromamba", ["create", "--yes", "--prefix", home, "--override-channels", "--channel", "conda-forge", name]);
  return join(home, "bin", name);
}

/** The environment in which `node`, `npm` and `npx` are the newest ones. */
export function onNewestNode(folder) {
  return { PATH: `${join(fetchNode(folder, "linux-64"), "bin")}:${process.env.PATH}` };
}

/** Installs a runtime from npm, whatever CPU it is for, and returns its folder. */
export function fetchRuntime(folder, name, version) {
  const home = project(join(folder, name.replace(/\W/g, "-")));
  output("npm", ["install", "--force", "--ignore-scripts", ...QUIET, `${name}@${version}`], { cwd: home });
  return join(home, "node_modules", name);
}

/** The working tree as a git repository of one commit. */
export function copyAsRepository(folder) {
  const repository = project(folder);
  for (const file of output("git", ["ls-files", "-co", "--exclude-standard"]).trim().split("\n")) {
    if (existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(repository, file));
  }
  output(
    "sh",
    ["-c", "git init -q && git add -A && git -c user.name=test -c user.email=test@localhost commit -qm copy"],
    { cwd: repository },
  );
  return repository;
}

/** A copy of the native sources, so that builds leave the checkout alone. */
export function copySources(folder) {
  mkdirSync(folder, { recursive: true });
  for (const name of ["native", "test/native", "binding.gyp", "CMakeLists.txt", "package.json"])
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"));
  return folder;
}

/** Builds the addon with node-gyp, warnings as errors, and returns its path. */
export function nodeGyp(folder, env = {}, nodedir = join(process.execPath, "../..")) {
  const gyp = [join(ROOT, "node_modules/node-gyp/bin/node-gyp.js"), "rebuild", "--jobs=max", `--nodedir=${nodedir}`];
  output(process.execPath, gyp, {
    cwd: copySources(folder),
    env: { ...env, npm_config_nodedir: nodedir, CXXFLAGS: `-Werror ${env.CXXFLAGS ?? ""}` },
  });
  return join(folder, "build/Release/topfloor.node");
}

export function launchChromium() {
  const executablePath = output("sh", ["-c", "command -v chromium || command -v chromium-browser"]).trim();
  const args = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ];
  return chromium.launch({ executablePath, args });
}

export async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}
