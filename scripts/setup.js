// Installs and builds whatever is missing or out of date. It needs only Node, so it works in a fresh clone.
// With --tools it also compiles the benchmark, the experiments and the examples.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

/**
 * Output goes to stderr, which leaves stdout to the command that follows.
 * @param {string} command
 * @param {string[]} args
 * @returns {boolean}
 */
function run(command, ...args) {
  return (
    spawnSync(command, args, { stdio: ["ignore", 2, 2], shell: command === "npm" && process.platform === "win32" })
      .status === 0
  );
}

/**
 * @param {string} path
 * @returns {string[]}
 */
function filesUnder(path) {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => (name === "build" ? [] : filesUnder(`${path}/${name}`)));
}

/**
 * Runs `make` unless `output` was made from these very inputs.
 * @param {string} name
 * @param {string[]} inputs
 * @param {string} output
 * @param {() => boolean} make
 * @returns {boolean}
 */
function ensure(name, inputs, output, make) {
  const hash = createHash("sha256").update(`${process.platform} ${process.arch}`);
  for (const file of inputs.flatMap(filesUnder)) hash.update(file).update(readFileSync(file));
  const digest = hash.digest("hex");
  const stamp = `.out/${name}.stamp`;
  if (existsSync(output) && existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return true;
  console.error(`topfloor: building the ${name}`);
  rmSync(stamp, { force: true });
  if (!make()) return false;
  mkdirSync(".out", { recursive: true });
  writeFileSync(stamp, digest);
  return true;
}

/** @returns {boolean} */
function install() {
  const { dependencies, devDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  const complete = Object.keys({ ...dependencies, ...devDependencies }).every((name) =>
    existsSync(`node_modules/${name}`),
  );
  return complete || run("npm", "ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund");
}

/**
 * @param {string} project
 * @returns {boolean}
 */
function compile(project) {
  return run(process.execPath, "node_modules/typescript/bin/tsc", "-p", project);
}

/** @returns {boolean} */
function buildLibrary() {
  rmSync(".out/lib", { recursive: true, force: true });
  return compile("tsconfig.json") && run(process.execPath, "scripts/bundle.js");
}

/** @returns {boolean} */
function buildAddon() {
  // An addon built by hand would be loaded first, and is now out of date.
  rmSync("build", { recursive: true, force: true });
  return run(process.execPath, "dist/esm/cli.js", "build");
}

if (
  !install() ||
  !ensure("library", ["lib", "tsconfig.json", "scripts", "native/topfloor.wasm"], "dist/report-page.js", buildLibrary)
)
  process.exit(1);
if (!ensure("addon", ["native"], "prebuilds", buildAddon))
  console.error("topfloor: going on without the addon; the fallback gives the same numbers");
if (
  process.argv.includes("--tools") &&
  !ensure("tools", ["lib", "bench", "quality", "examples"], ".out/examples", () => compile("tsconfig.tools.json"))
)
  process.exit(1);
