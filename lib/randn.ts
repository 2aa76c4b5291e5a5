/** The package's one shared generator. It runs a source directly, so that a bundle of `randn` alone leaves `Random` out. */

import type { Backend } from "./backend/backend.js";
import { backendFor, backendSource } from "./backend/select.js";
import { checkNormal } from "./distributions/standard.js";
import { BLOCK } from "./engines/lanes.js";
import { checkSeed, deriveKey, type Seed } from "./engines/seed.js";
import { entropySeed } from "./host/entropy.js";
import { afterSnapshot } from "./host/node.js";
import { releaseSet } from "./source/cache-policy.js";
import { EngineSource } from "./source/engine-source.js";

// Constants, which V8 compiles in. The key is set by the first draw, which comes before the source holds a set.
const key: [number, number, number, number] = [0, 0, 0, 0];
const source: EngineSource = /* @__PURE__ */ new EngineSource(key, (): Backend => backendFor("auto"));

let isStarted = false;
/** What `setSeed` was last given. */
let chosen: Seed | undefined;

function setKey(): void {
  Object.assign(key, deriveKey(chosen ?? entropySeed()));
}

function start(): void {
  if (isStarted) return;
  // Throws now if TOPFLOOR_BACKEND asks for what cannot be had.
  backendSource("auto");
  setKey();
  isStarted = true;
  afterSnapshot((): void => {
    if (chosen !== undefined) return;
    setKey();
    // A long move leaves behind all that was made with the old key.
    source.moveTo(source.position + 4 * BLOCK);
  });
}

/** For `topfloor/d3`. */
export function sharedSource(): EngineSource {
  start();
  return source;
}

/**
 * Seeds the shared generator, so that `rand` and `randn` give what `random` and `normal` of `new Random(seed)` would.
 * Without a `seed`, it is seeded from the system's entropy again.
 */
export function setSeed(seed?: Seed): void {
  if (seed !== undefined) checkSeed("setSeed", "seed", seed);
  // The seed comes first, so that a seeded program never asks for entropy.
  chosen = seed;
  start();
  setKey();
  // The cache and the lanes hold words of the old key.
  releaseSet(source.base);
  source.lanes = undefined;
  source.moveTo(0);
}

/** A uniform value in [0, 1) from the shared generator. It can replace `Math.random` anywhere. */
export function rand(): number {
  if (source.base === 0) start();
  return source.nextUniform();
}

/**
 * A normal (Gaussian) value with `mean` (default 0) and standard deviation `sd` (default 1), from the shared
 * generator. The values differ on each run unless you call `setSeed`.
 *
 * @example
 * setSeed(42);
 * randn(); // -1.4818756000681086
 */
export function randn(mean: number = 0, sd: number = 1): number {
  checkNormal(mean, sd);
  if (source.base === 0) start();
  return mean + sd * source.nextNormal();
}
