// Installs and builds whatever is missing or out of date. It needs only Node, so it works in a fresh clone.
//   --brief   only what the command needs
//   --tools   also the experiments and the examples
//   --bench   also the benchmark and its peers
//   --hosts   also the system tests' hosts and bundlers, and the examples that need one
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

/**
 * Output goes to stderr, which leaves stdout to the command that follows.
 * @param {string} command
 * @param {string[]} args
 * @param {string} [cwd]
 * @returns {Promise<boolean>}
 */
async function run(command, args, cwd) {
  const shell = command === "npm" && process.platform === "win32";
  const [status] = await once(spawn(command, args, { cwd, stdio: ["ignore", 2, 2], shell }), "close");
  return status === 0;
}

/**
 * @param {string} path
 * @returns {string[]}
 */
function filesUnder(path) {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => (name === "build" || name === "node_modules" ? [] : filesUnder(`${path}/${name}`)));
}

/**
 * Runs `make` unless `output` was made from these very inputs.
 * @param {string} name
 * @param {string[]} inputs
 * @param {string} output
 * @param {() => Promise<boolean>} make
 * @returns {Promise<boolean>}
 */
async function ensure(name, inputs, output, make) {
  const hash = createHash("sha256").update(`${process.platform} ${process.arch}`);
  for (const file of inputs.flatMap(filesUnder)) hash.update(file).update(readFileSync(file));
  const digest = hash.digest("hex");
  const stamp = `.out/${name}.stamp`;
  if (existsSync(output) && existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return true;
  console.error(`topfloor: building the ${name}`);
  rmSync(stamp, { force: true });
  if (!(await make())) return false;
  mkdirSync(".out", { recursive: true });
  writeFileSync(stamp, digest);
  return true;
}

/**
 * @param {string} folder
 * @returns {Promise<boolean>}
 */
async function install(folder) {
  const { dependencies, devDependencies } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const complete = Object.keys({ ...dependencies, ...devDependencies }).every((name) =>
    existsSync(`${folder}/node_modules/${name}`),
  );
  const flags = ["--include=dev", "--ignore-scripts", "--no-audit", "--no-fund", "--prefer-offline", "--prefix=."];
  return complete || run("npm", ["ci", ...flags], folder);
}

/**
 * Types are left to `npm run typecheck`.
 * @param {string} project
 * @returns {Promise<boolean>}
 */
function compile(project) {
  return run(process.execPath, ["node_modules/typescript/bin/tsc", "-p", project, "--noCheck"]);
}

/**
 * Compiles a project that has a package of its own, and lets its output find what that installs.
 * @param {string} name
 * @param {string} folder
 * @param {string} sources
 * @returns {Promise<boolean>}
 */
async function prepare(name, folder, sources) {
  const link = `.out/${sources}/node_modules`;
  const make = async () => {
    if (!(await compile(folder))) return false;
    rmSync(link, { force: true });
    symlinkSync(resolve(folder, "node_modules"), link, "junction");
    return true;
  };
  return (await install(folder)) && ensure(name, ["lib", "quality", "test/support/named.js", sources], link, make);
}

/** @returns {Promise<boolean>} */
function compileLibrary() {
  rmSync(".out/lib", { recursive: true, force: true });
  return compile("tsconfig.json");
}

/** @returns {Promise<boolean>} */
function buildAddon() {
  // An addon built by hand would be loaded first, and is now out of date.
  rmSync("build", { recursive: true, force: true });
  return run(process.execPath, [".out/lib/cli/main.js", "build"]);
}

/** @returns {Promise<boolean>} */
async function build() {
  const sources = ["lib", "tsconfig.json"];
  if (!(await install(".")) || !(await ensure("modules", sources, ".out/lib", compileLibrary))) return false;
  const last = process.argv.includes("--brief") ? "dist/report-page.js" : "dist/cjs/package.json";
  const [hasLibrary, hasAddon] = await Promise.all([
    ensure("library", [...sources, "scripts", "native/topfloor.wasm"], last, () =>
      run(process.execPath, ["scripts/bundle.js", ...process.argv.slice(2)]),
    ),
    ensure("addon", ["native"], "prebuilds", buildAddon),
  ]);
  if (!hasAddon) console.error("topfloor: going on without the addon; the fallback gives the same numbers");
  return hasLibrary;
}

/** @type {Record<string, () => Promise<boolean>>} */
const EXTRAS = {
  "--tools": () =>
    ensure("tools", ["lib", "quality", "examples"], ".out/quality/main.js", () => compile("tsconfig.tools.json")),
  "--bench": () => prepare("benchmark", "bench", "bench"),
  "--hosts": () => prepare("hosts", "test/system", "examples"),
};

if (!(await build())) process.exit(1);
for (const [flag, make] of Object.entries(EXTRAS)) if (process.argv.includes(flag) && !(await make())) process.exit(1);
