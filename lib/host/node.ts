/** What needs Node: the environment, entropy, stored tables and the addon. Browser builds swap this file for browser.ts. */
import { createRequire } from "node:module";
import { sealOf } from "./seal.js";

type FileSystem = typeof import("node:fs");

/** This file, or the bundle that holds it; bundling to CommonJS leaves `import.meta` empty. */
function ownLocation(): string {
  return import.meta.url ?? __filename;
}

function ownRequire(): NodeJS.Require {
  return createRequire(ownLocation());
}

export function setting(name: string): string | undefined {
  return process.env[name] || undefined;
}

/** The kernel's device where there is one, because loading Node's crypto takes about 10 ms. */
export function fillWithEntropy(out: BigUint64Array): void {
  const fs: FileSystem = ownRequire()("node:fs");
  let device: number | undefined;
  try {
    device = fs.openSync("/dev/urandom", "r");
    if (fs.fstatSync(device).isCharacterDevice() && fs.readSync(device, out) === out.byteLength) return;
  } catch {
    // Windows, or a sandbox.
  } finally {
    if (device !== undefined) fs.closeSync(device);
  }
  ownRequire()("node:crypto").randomFillSync(out);
}

function usesMusl(fs: FileSystem): boolean {
  if (process.platform !== "linux") return false;
  try {
    return /ld-musl|libc\.musl/.test(fs.readFileSync("/proc/self/maps", "latin1"));
  } catch {
    // A report is right without /proc too, but takes tens of milliseconds.
    const report = process.report.getReport() as { header: { glibcVersionRuntime?: string } };
    return report.header.glibcVersionRuntime === undefined;
  }
}

/** The name of this machine's folder under prebuilds/. */
export function platformName(): string {
  return `${process.platform}-${process.arch}${usesMusl(ownRequire()("node:fs")) ? "-musl" : ""}`;
}

/** topfloor's folder, with its last separator. From inside a user's bundle it is looked up by name. */
export function packageRoot(): string {
  const require = ownRequire();
  const here = ownLocation();
  const path: string = here.startsWith("file:") ? require("node:url").fileURLToPath(here) : here;
  const root = path.replace(/([^\\/]+[\\/]){2}[^\\/]+$/, "");
  const isOwn = require("node:fs").existsSync(`${root}native/addon.gypi`);
  return isOwn ? root : require.resolve("topfloor/package.json").slice(0, -"package.json".length);
}

/** A table that the build stored in dist/, if it is there, has the given seal and this machine's byte order. */
export function storedTable(file: string, seal: string): Float64Array | undefined {
  try {
    const bytes: Buffer = ownRequire()("node:fs").readFileSync(`${packageRoot()}dist/${file}`);
    const table = new Float64Array(new Uint8Array(bytes).buffer);
    return sealOf(bytes) === seal && table[0] === bytes.readDoubleLE(0) ? table : undefined;
  } catch {
    return undefined;
  }
}

/** The addon's exports. Throws, with the reason, if there is none to be had. */
export function openAddon(): unknown {
  const fs: FileSystem = ownRequire()("node:fs");
  let path = setting("TOPFLOOR_ADDON");
  if (path === undefined) {
    const root = packageRoot();
    const platform = platformName();
    path = [`${root}build/Release/topfloor.node`, `${root}prebuilds/${platform}/topfloor.node`].find(fs.existsSync);
    if (path === undefined) throw new Error(`no addon is built for ${platform}`);
  }
  if (
    fs.existsSync(`${path}.seal`) &&
    fs.readFileSync(`${path}.seal`, "latin1").trim() !== sealOf(fs.readFileSync(path))
  ) {
    throw new Error(`${path} is corrupt: it does not match its seal`);
  }
  const addon = { exports: {} };
  process.dlopen(addon, path);
  return addon.exports;
}
