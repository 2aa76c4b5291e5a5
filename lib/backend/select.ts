/** Chooses a backend, and remembers why. */

import { checkChoice } from "../checks.js";
import { afterSnapshot, HAS_FILES, isBuildingSnapshot, openAddon, readWasm, setting } from "../host/node.js";
import { CORE_ABI } from "./abi.js";
import type { Backend, BackendSource } from "./backend.js";
import { JsBackend } from "./js.js";
import { type Addon, NativeBackend } from "./native.js";
import { compileWasm } from "./wasm.js";

export const BACKEND_CHOICES = ["auto", "js", "native", "wasm", "scalar", "avx2", "avx512", "neon"] as const;
/** A backend, or the name of one of the addon's kernels. "auto" takes the fastest that loads. */
export type BackendChoice = (typeof BACKEND_CHOICES)[number];

/** What `backend()` returns. */
export interface BackendInfo {
  name: "native" | "js";
  /** The instruction set in use, or "wasm". Pure TypeScript has none. */
  kernel?: string;
  /** Why the addon is not in use, and for pure TypeScript also why WebAssembly is not. */
  reason?: string;
}

/**
 * What has been loaded or chosen so far. A process that is restored from a startup snapshot starts again from nothing.
 */
interface Known extends Partial<Record<BackendChoice, Backend>> {
  forced?: BackendChoice;
  addon?: Addon | string;
  module?: Backend | string;
}

let known: Known = {};

/** Returns what `load` returns, or the first line of its error. */
function attempt<T>(name: string, load: () => T): T | string {
  try {
    if (isBuildingSnapshot()) throw new Error("a startup snapshot cannot hold it");
    return load();
  } catch (error) {
    return `${name} did not load: ${String((error as Error).message).split("\n")[0]}`;
  }
}

function loadAddon(): Addon | string {
  known.addon ??= attempt("the addon", (): Addon | string => {
    const addon = openAddon() as Addon;
    return addon.abi === CORE_ABI ? addon : `the addon is of another version (ABI ${addon.abi}, not ${CORE_ABI})`;
  });
  return known.addon;
}

/** Outside Node, only `topfloor/wasm` brings the module and the code that drives it. */
let openWasm = (): Backend => {
  if (HAS_FILES) return compileWasm(readWasm());
  throw new Error('it needs import "topfloor/wasm"');
};

function loadWasm(): Backend | string {
  known.module ??= attempt("the WebAssembly kernel", openWasm);
  return known.module;
}

/** Loads the kernel at once, since some hosts allow compiling only at start-up. */
export function offerWasm(open: () => Backend): void {
  openWasm = open;
  known = { addon: known.addon };
  loadWasm();
}

function forced(): BackendChoice {
  if (known.forced === undefined) {
    known.forced = checkChoice("topfloor", "TOPFLOOR_BACKEND", setting("TOPFLOOR_BACKEND") ?? "auto", BACKEND_CHOICES);
    afterSnapshot((): void => {
      known = {};
    });
  }
  return known.forced;
}

function unavailable(choice: BackendChoice, reason: string): Error {
  return new Error(`topfloor: the backend "${choice}" is not available: ${reason}`);
}

function choose(choice: BackendChoice): Backend {
  if (choice === "js") return new JsBackend();
  const byEnvironment = forced();
  if (choice === "auto") {
    if (byEnvironment !== "auto") return backendFor(byEnvironment);
    return backendFor(typeof loadAddon() !== "string" ? "native" : typeof loadWasm() !== "string" ? "wasm" : "js");
  }
  if (choice === "native" && !["auto", "js", "native", "wasm"].includes(byEnvironment))
    return backendFor(byEnvironment);
  const core = choice === "wasm" ? loadWasm() : loadAddon();
  if (typeof core === "string") throw unavailable(choice, core);
  if (!("kernels" in core)) return core;
  if (choice !== "native" && !core.kernels.includes(choice))
    throw unavailable(choice, `this machine runs ${core.kernels.join(", ")}`);
  return HAS_FILES ? new NativeBackend(core, choice === "native" ? core.kernels[0] : choice) : backendFor("js");
}

export function backendFor(choice: BackendChoice): Backend {
  const backend = known[choice] ?? choose(choice);
  known[choice] = backend;
  return backend;
}

const automatic: BackendSource = (): Backend => known.auto ?? backendFor("auto");

/**
 * The automatic choice is made lazily, because the first few draws need no backend. An explicit choice is loaded at
 * once, so that it fails early.
 */
export function backendSource(choice: BackendChoice): BackendSource {
  if (choice === "auto" && forced() === "auto") return automatic;
  const settled = backendFor(choice);
  return choice === "auto" ? automatic : (): Backend => settled;
}

/** Which backend generators use by default: the native addon, WebAssembly or TypeScript, and why not a faster one. */
export function backend(): BackendInfo {
  const { kernel } = backendFor("auto");
  if (kernel !== undefined && kernel !== "wasm") return { name: "native", kernel };
  const failures = (): string =>
    [loadAddon(), loadWasm()].filter((one: unknown): boolean => typeof one === "string").join("; ");
  const reason = forced() === "auto" ? failures() : `TOPFLOOR_BACKEND is ${forced()}`;
  return kernel === undefined ? { name: "js", reason } : { name: "js", kernel, reason };
}
