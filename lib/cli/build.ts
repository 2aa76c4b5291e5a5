/** `topfloor build`: compiles the addon with node-gyp into prebuilds/, where the loader looks. */
import { spawnSync } from "node:child_process";
import {
  accessSync,
  constants,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileSealOf, packageRoot, platformName } from "../host/node.js";

/** The newest node-gyp of the project's and npm's, since only version 12 and later know Visual Studio 2026. */
function findNodeGyp(): string {
  const nodeFolder = dirname(process.execPath);
  const places = [
    packageRoot(),
    join(nodeFolder, "../lib/node_modules/npm"),
    join(nodeFolder, "node_modules/npm"),
    join(nodeFolder, "../share/nodejs"),
    dirname(process.env.npm_config_node_gyp ?? process.execPath),
  ];
  const require = createRequire(import.meta.url);
  let [newest, folder]: [number, string | undefined] = [0, undefined];
  for (const place of places) {
    try {
      const manifest = require.resolve("node-gyp/package.json", { paths: [place] });
      const major = Number.parseInt(require(manifest).version, 10);
      if (major > newest) [newest, folder] = [major, dirname(manifest)];
    } catch {
      // There is none here.
    }
  }
  if (folder === undefined) throw new Error("node-gyp was not found; install it with `npm install --no-save node-gyp`");
  return join(folder, "bin/node-gyp.js");
}

/** Node 26's link-time flags are clang's, and MSVC refuses them. node-gyp 13 drops them too, but needs Node 22. */
const WITHOUT_LTO: readonly string[] = ["--enable-lto=false", "--enable-thin-lto=false"];

/** make splits a path at a space, and reads some other signs as its own. */
const PLAIN_PATH = /^[\w/.+@-]+$/;

/** Node's own headers, where they are installed, spare a download. `links` is a folder to link them from, if need be. */
function headerFlags(links: () => string): string[] {
  const prefix = join(dirname(process.execPath), "..");
  if (!existsSync(join(prefix, "include/node/node_api.h"))) return [];
  if (process.platform === "win32" || PLAIN_PATH.test(prefix)) return [`--nodedir=${prefix}`];
  const link = join(links(), "node");
  symlinkSync(prefix, link);
  return [`--nodedir=${link}`];
}

/** Throws unless the folder can be written to, or made. Otherwise node-gyp's failure would look like the compiler's. */
function checkWritable(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
  } catch (error) {
    throw new Error(
      `cannot write ${folder} (${(error as NodeJS.ErrnoException).code}): this install is read-only. Build where the package is writable, or build a copy of it and set TOPFLOOR_ADDON to the result`,
    );
  }
}

/** Never writes in place. A running process may have the old file mapped, and pnpm hard-links it to a store that other projects share. */
function replaceFile(path: string, contents: Buffer | string, mode: number): void {
  const partial = `${path}.${process.pid}.partial`;
  writeFileSync(partial, contents, { mode });
  renameSync(partial, path);
}

/** `arch` cross-compiles, with the compiler that CC and CXX name. Returns the binary's path. */
export function build(arch: string = process.arch): string {
  const sources = join(packageRoot(), "native");
  const binary = join(packageRoot(), "prebuilds", platformName().replace(process.arch, arch), "topfloor.node");
  for (const folder of [sources, dirname(binary)]) checkWritable(folder);
  const scratch = [join(sources, "build")];
  const links = (): string => {
    scratch.unshift(mkdtempSync(join(PLAIN_PATH.test(tmpdir()) ? tmpdir() : "/tmp", "topfloor-")));
    return scratch[0];
  };
  const gyp = [
    findNodeGyp(),
    "rebuild",
    "--loglevel=error",
    "--jobs=max",
    `--arch=${arch}`,
    `--directory=${sources}`,
    ...WITHOUT_LTO,
    ...headerFlags(links),
  ];
  const { status, stdout, stderr } = spawnSync(process.execPath, gyp, {
    encoding: "utf8",
    // npm passes its own `nodedir` on, which would override the flag.
    env: scratch.length > 1 ? { ...process.env, npm_config_nodedir: undefined } : process.env,
  });
  try {
    if (status !== 0)
      throw new Error(
        `the addon did not compile; it needs a C++17 compiler, make and Python\n${stdout}${stderr.replace(/^.*\bstack\s+at .*\n/gm, "")}`,
      );
    process.stderr.write(stderr);
    const bytes = readFileSync(join(sources, "build/Release/topfloor.node"));
    replaceFile(`${binary}.seal`, `${fileSealOf(bytes)}\n`, 0o666);
    replaceFile(binary, bytes, 0o777);
    return binary;
  } finally {
    for (const folder of scratch) rmSync(folder, { recursive: true, force: true });
  }
}
