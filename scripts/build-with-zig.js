// `node scripts/build-with-zig.js <folder> <platform> ...` cross-compiles the addon into <folder>/<platform>/.
// It uses the zig 0.15 that ZIG names, or else takes one from conda-forge with micromamba.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

/** @type {Record<string, string>} */
const TARGETS = {
  "linux-x64-musl": "x86_64-linux-musl",
  "linux-arm64-musl": "aarch64-linux-musl",
  "darwin-x64": "x86_64-macos.11.0",
  "darwin-arm64": "aarch64-macos.11.0",
};
const SOURCES = readdirSync("native", { recursive: true, encoding: "utf8" })
  .filter((file) => file.endsWith(".cc") && !/^(build|wasm\.cc|kernels\/wasm)/.test(file))
  .map((file) => `native/${file}`);
const FLAGS = [
  ...["-std=c++17", "-O3", "-ffp-contract=off", "-fno-math-errno", "-fno-trapping-math", "-fvisibility=hidden"],
  ...["-Wall", "-Wextra", "-Werror", "-fPIC", "-shared", "-s"],
  ...["-DNAPI_VERSION=8", "-DNAPI_CPP_EXCEPTIONS", "-DNODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS"],
  ...["-isystem", "node_modules/node-addon-api", "-isystem", "node_modules/node-api-headers/include"],
];

const zig = process.env.ZIG ?? ".out/zig/bin/zig";
if (process.env.ZIG === undefined && !existsSync(zig)) {
  const from = ["--override-channels", "--channel", "conda-forge"];
  execFileSync("micromamba", ["create", "--yes", "--quiet", "--prefix", "./.out/zig", ...from, "zig=0.15"], {
    stdio: ["ignore", 2, 2],
  });
}

const { fileSealOf } = await import(pathToFileURL(".out/lib/host/node.js").href);
const [folder, ...platforms] = process.argv.slice(2);
for (const platform of platforms) {
  const binary = `${folder}/${platform}/topfloor.node`;
  // Node-API comes from the host.
  const link = platform.startsWith("linux")
    ? "-Wl,-z,now,--version-script=native/exports.map"
    : "-Wl,-undefined,dynamic_lookup";
  mkdirSync(`${folder}/${platform}`, { recursive: true });
  execFileSync(zig, ["c++", "-target", TARGETS[platform], ...FLAGS, link, ...SOURCES, "-o", binary], {
    stdio: "pipe",
    maxBuffer: 1 << 28,
  });
  writeFileSync(`${binary}.seal`, `${fileSealOf(readFileSync(binary))}\n`);
}
