/** The options of a generator and of its fills. */
import type { BackendSource } from "./backend/backend.js";
import { BACKEND_CHOICES, type BackendChoice, backendSource } from "./backend/select.js";
import { checkChoice, checkNumber, checkOptions, integerIn, type Rule } from "./checks.js";
import type { Seed } from "./engines/seed.js";
import type { EngineName } from "./source/state.js";

/** The option that chooses a backend. */
export interface BackendOptions {
  /** Default "auto": the addon if it loads, or else WebAssembly. A kernel's name forces that kernel. All give the same values. */
  readonly backend?: BackendChoice;
}

/** The options of `new Random`. */
export interface RandomOptions extends BackendOptions {
  /**
   * The source of random bits. The default, "threefry-xoshiro", is the only one with `seek`. It and the Mersenne
   * Twisters have `stream`.
   */
  readonly engine?: EngineName;
}

/** The options of `fill` and `fillEach`. */
export interface FillOptions {
  /** How many native threads may share a large fill. Default 1. The values do not depend on it. */
  readonly threads?: number;
  /**
   * A stream id for each draw. Element i is then `rng.stream(streams[i]).sample(distribution)`, and the generator does
   * not move.
   */
  readonly streams?: ArrayLike<Seed>;
}

/** The options of `fillAsync`. */
export interface FillAsyncOptions extends FillOptions {
  /** Stops the fill and rejects its promise. The generator stays past the whole fill. */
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
