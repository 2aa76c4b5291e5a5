/** The options of a generator and of its fills. */
import type { BackendSource } from "./backend/backend.js";
import { BACKEND_CHOICES, type BackendChoice, backendSource } from "./backend/select.js";
import { checkChoice, checkNumber, checkOptions, integerIn, type Rule } from "./checks.js";
import type { Seed } from "./engines/seed.js";
import type { EngineName } from "./source/state.js";

export interface BackendOptions {
  /** Default "auto": the addon if it loads, or else WebAssembly. A kernel's name forces that kernel. All give the same values. */
  readonly backend?: BackendChoice;
}

export interface RandomOptions extends BackendOptions {
  /** Default "threefry-xoshiro", the only one with `seek`. It and the twisters have `stream`. */
  readonly engine?: EngineName;
}

export interface FillOptions {
  /** How many native threads may share a large fill. Default 1. The values do not depend on it. */
  readonly threads?: number;
  /** An id for each draw, which is then what `stream(id).sample` gives. The generator's own position stays. */
  readonly streams?: ArrayLike<Seed>;
}

export interface FillAsyncOptions extends FillOptions {
  /** Stops the fill and rejects its promise. Its positions stay taken. */
  readonly signal?: AbortSignal;
}

const THREADS: Rule = /* @__PURE__ */ integerIn(1, 1024);

export function chosenBackend(owner: string, { backend = "auto" }: BackendOptions): BackendSource {
  return backendSource(checkChoice(owner, "backend", backend, BACKEND_CHOICES));
}

export function threadsOf(owner: string, { threads = 1 }: FillOptions): number {
  return checkNumber(owner, "threads", threads, THREADS);
}

/** `names` are the options that the caller takes. */
export function threadsIn(
  owner: string,
  options: FillOptions | undefined,
  names: readonly (keyof FillOptions)[],
): number {
  return options === undefined ? 1 : threadsOf(owner, checkOptions(owner, options, names));
}
