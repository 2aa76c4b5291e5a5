/**
 * What needs Node: the environment, entropy, snapshots, and the files of the package. Browser builds swap this
 * file for browser.ts.
 */
import Module from "node:module";
import { sealOf } from "./seal.js";

type FileSystem = typeof import("node:fs");

export const HAS_FILES: boolean = true;

/** By a computed name, since webpack replaces the calls of createRequire that it can see. */
function requireAt(path: string): NodeJS.Require {
  return Reflect.get(Module, "createRequire")(path);
}

/** Finding a module of Node's own depends on no location. */
function builtIn<T>(name: string): T {
  return (process.getBuiltinModule?.(name) ?? requireAt(process.execPath)(name)) as T;
}

interface Host {
  readonly Deno?: { build?: { env?: string }; permissions?: { querySync?(what: object): { state: string } } };
}

/** Deno would stop to ask for a permission that it lacks, or throw. One that cannot be queried counts as lacking. */
function isAllowed(permission: { name: string; path?: string; variable?: string }): boolean {
  const { Deno } = globalThis as Host;
  return Deno === undefined || Deno.permissions?.querySync?.(permission).state === "granted";
}

/** For reading the given path, or without one any. */
function fileSystem(path?: string): FileSystem {
  if (!isAllowed({ name: "read", path })) throw new Error("reading files is not allowed");
  return builtIn("node:fs");
}

function exists(path: string): boolean {
  return isAllowed({ name: "read", path }) && fileSystem(path).existsSync(path);
}

export function setting(name: string): string | undefined {
  return (isAllowed({ name: "env", variable: name }) && process.env[name]) || undefined;
}

function readDevice(out: Uint8Array<ArrayBuffer>): boolean {
  const fs = fileSystem();
  const device = fs.openSync("/dev/urandom", "r");
  try {
    return fs.readSync(device, out, 0, out.byteLength, null) === out.byteLength;
  } finally {
    fs.closeSync(device);
  }
}

/** The kernel's device where there is one, because loading Node's crypto takes about 10 ms. */
export function fillWithEntropy(out: Uint8Array<ArrayBuffer>): void {
  try {
    if (process.platform !== "win32" && readDevice(out)) return;
  } catch {
    // A sandbox.
  }
  (globalThis.crypto ?? builtIn<Crypto>("node:crypto")).getRandomValues(out);
}

/** Only some flags build a snapshot, and they spare every other process the loading of node:v8. */
function snapshots(): typeof import("node:v8").startupSnapshot | undefined {
  const mayBuild = process.execArgv?.some((flag: string): boolean => /^--(build-s|experimental-sea)/.test(flag));
  return mayBuild ? builtIn<typeof import("node:v8")>("node:v8").startupSnapshot : undefined;
}

export function isBuildingSnapshot(): boolean {
  return Boolean(snapshots()?.isBuildingSnapshot());
}

/** If this process is building a startup snapshot, has each process that is restored from it call `reset` first. */
export function afterSnapshot(reset: () => void): void {
  if (isBuildingSnapshot()) snapshots()?.addDeserializeCallback(reset);
}

/** The most bytes that JavaScript's heap may take, where the host says. Bun's figure is only what it has so far. */
export function heapLimit(): number {
  if (process.versions.bun !== undefined) return Infinity;
  return builtIn<typeof import("node:v8")>("node:v8").getHeapStatistics().heap_size_limit || Infinity;
}

/** The most bytes of long-lived objects. V8's own figure adds its young generation, of three times 16 MB or more. */
function oldSpaceLimit(): number {
  const flags = [setting("NODE_OPTIONS"), ...(process.execArgv ?? [])].join(" ");
  const given = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1];
  const { resourceLimits } = builtIn<typeof import("node:worker_threads")>("node:worker_threads");
  const megabytes = Number(given) || resourceLimits?.maxOldGenerationSizeMb;
  return megabytes ? Math.min(megabytes * 0x100000, heapLimit()) : heapLimit() - 48 * 0x100000;
}

/** Node has no other way to ask for a collection. A context that is made while the flag is set gets `gc`. */
function collectGarbage(v8: typeof import("node:v8")): void {
  const { gc } = globalThis as { gc?: () => void };
  try {
    if (gc === undefined) v8.setFlagsFromString("--expose-gc");
    (gc ?? builtIn<typeof import("node:vm")>("node:vm").runInNewContext("gc"))();
    if (gc === undefined) v8.setFlagsFromString("--no-expose-gc");
  } catch {
    // The host does not allow it, so garbage counts as in use.
  }
}

/** How many more bytes JavaScript's heap can take. If that seems to be under `wanted`, it collects garbage and looks again. */
export function heapRoom(wanted: number): number {
  if (heapLimit() === Infinity) return Infinity;
  const v8 = builtIn<typeof import("node:v8")>("node:v8");
  const room = (): number => oldSpaceLimit() - v8.getHeapStatistics().used_heap_size;
  if (room() < wanted) collectGarbage(v8);
  return Math.max(room(), 0);
}

/** The same function, which will run in the present AsyncLocalStorage context whoever calls it. */
export function inCallersContext<F extends (...args: never[]) => unknown>(run: F): F {
  const resource = builtIn<typeof import("node:async_hooks")>("node:async_hooks").AsyncResource;
  return (resource?.bind(run as () => unknown) as F | undefined) ?? run;
}

/** With the network, a report blocks on a reverse look-up for each open socket (nodejs/node#46060). */
function reportsMusl(): boolean {
  const report: NodeJS.ProcessReport & { excludeNetwork?: boolean } = process.report;
  const before = report?.excludeNetwork;
  try {
    report.excludeNetwork = true;
    return !("glibcVersionRuntime" in (report.getReport() as { header: object }).header);
  } catch {
    // Nothing tells, and glibc is the likelier.
    return false;
  } finally {
    if (report) report.excludeNetwork = before;
  }
}

/** The whole name of a mapped file. musl's loader may be a link to its libc.so; glibc's file has a version in its name. */
const MUSL = /\/((ld-musl|libc\.musl)-\w+\.so\.1|libc\.so)( \(deleted\))?$/m;

function usesMusl(): boolean {
  const { Deno } = globalThis as Host;
  if (process.platform !== "linux" || Deno !== undefined) return Deno?.build?.env === "musl";
  try {
    return MUSL.test(fileSystem().readFileSync("/proc/self/maps", "latin1"));
  } catch {
    // A report is right without /proc too, but takes tens of milliseconds.
    return reportsMusl();
  }
}

/** The name of this machine's folder under prebuilds/. */
export function platformName(): string {
  return `${process.platform}-${process.arch}${usesMusl() ? "-musl" : ""}`;
}

/** topfloor's folder, with its last separator, if the given file is in its dist/ or has it installed nearby. */
function rootFrom(location: string | undefined): string | undefined {
  try {
    if (!location) return undefined;
    const path = location.startsWith("file:")
      ? builtIn<typeof import("node:url")>("node:url").fileURLToPath(location)
      : location;
    const root = path.replace(/([^\\/]+[\\/]){2}[^\\/]+$/, "");
    if (exists(`${root}dist/topfloor.wasm`)) return root;
    if (!isAllowed({ name: "read" })) return undefined;
    return requireAt(path).resolve("topfloor/package.json").slice(0, -"package.json".length);
  } catch {
    return undefined;
  }
}

let root: string | undefined;

/**
 * topfloor's folder. A bundler may have emptied either name for this file, or fixed it to a path of the build
 * machine; the stack then still tells where the bundle is.
 */
export function packageRoot(): string {
  root ??=
    rootFrom(import.meta.filename ?? import.meta.url) ??
    rootFrom(typeof __filename === "string" ? __filename : undefined) ??
    rootFrom(/\n +at (?:[^(\n]*\()?(.+?):\d+:\d+/.exec(new Error().stack ?? "")?.[1]);
  if (root === undefined)
    throw new Error(
      isAllowed({ name: "read" }) ? "topfloor's folder was not found" : "reading topfloor's folder is not allowed",
    );
  return root;
}

/** A table that the build stored in dist/, if it is there, has the given seal and this machine's byte order. */
export function storedTable(file: string, seal: string): Float64Array | undefined {
  try {
    const path = `${packageRoot()}dist/${file}`;
    const bytes = fileSystem(path).readFileSync(path);
    const table = new Float64Array(new Uint8Array(bytes).buffer);
    return sealOf(bytes) === seal && table[0] === bytes.readDoubleLE(0) ? table : undefined;
  } catch {
    return undefined;
  }
}

/** Node has it from 20.15 on. Loading node:zlib takes 2 ms, so small tables use `sealOf` instead. */
function crc32Of(bytes: Buffer): string | undefined {
  return builtIn<{ crc32?(bytes: Buffer): number }>("node:zlib").crc32?.(bytes).toString(16);
}

/**
 * What the build writes beside an addon or the WebAssembly module, because loading a truncated library can kill the
 * process. It is `sealOf` followed by a CRC-32, which is several times faster to check where the host has it.
 */
export function fileSealOf(bytes: Buffer): string {
  return `${sealOf(bytes)} ${crc32Of(bytes) ?? ""}`.trimEnd();
}

function matchesSeal(bytes: Buffer, seal: string): boolean {
  const [length, checksum, crc] = seal.trim().split(" ");
  const found = crc === undefined ? undefined : crc32Of(bytes);
  return found === undefined
    ? sealOf(bytes) === `${length} ${checksum}`
    : found === crc && bytes.length === Number(length);
}

/** The bytes of a file. Throws if there is a seal beside it that they do not match. */
function readSealed(path: string): Buffer<ArrayBuffer> {
  const fs = fileSystem(path);
  const bytes = fs.readFileSync(path);
  if (exists(`${path}.seal`) && !matchesSeal(bytes, fs.readFileSync(`${path}.seal`, "latin1")))
    throw new Error(`${path} is corrupt: it does not match its seal`);
  return bytes as Buffer<ArrayBuffer>;
}

export function readWasm(): Uint8Array<ArrayBuffer> {
  try {
    return readSealed(`${packageRoot()}dist/topfloor.wasm`);
  } catch (error) {
    throw new Error(`${(error as Error).message}, so it needs import "topfloor/wasm"`);
  }
}

/** The addon's exports. Throws, with the reason, if there is none to be had. */
export function openAddon(): unknown {
  let path = setting("TOPFLOOR_ADDON");
  if (path === undefined) {
    const platform = platformName();
    path = ["build/Release", `prebuilds/${platform}`]
      .map((folder: string): string => `${packageRoot()}${folder}/topfloor.node`)
      .find(exists);
    if (path === undefined) throw new Error(`no addon is built for ${platform}`);
  }
  if (!isAllowed({ name: "ffi", path })) throw new Error("loading native code is not allowed");
  readSealed(path);
  const addon = { exports: {} };
  process.dlopen(addon, path);
  return addon.exports;
}
