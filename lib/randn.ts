/** It runs a source directly, so that a bundle of `randn` alone leaves the rest of `Random` out. */

import type { Backend } from "./backend/backend.js";
import { backendFor, backendSource } from "./backend/select.js";
import { checkNormal } from "./distributions/standard.js";
import { BLOCK } from "./engines/lanes.js";
import { deriveKey } from "./engines/seed.js";
import { entropySeed } from "./host/entropy.js";
import { afterSnapshot } from "./host/node.js";
import { EngineSource } from "./source/engine-source.js";

// Constants, which V8 compiles in. The key is set by the first draw, which comes before the source holds a set.
const key: [number, number, number, number] = [0, 0, 0, 0];
const source: EngineSource = /* @__PURE__ */ new EngineSource(key, (): Backend => backendFor("auto"));

function seed(): void {
  Object.assign(key, deriveKey(entropySeed()));
}

function start(): void {
  // Throws now if TOPFLOOR_BACKEND asks for what cannot be had.
  backendSource("auto");
  seed();
  afterSnapshot((): void => {
    seed();
    // A long move leaves behind all that was made with the old key.
    source.moveTo(source.position + 4 * BLOCK);
  });
}

/** A normal draw from a generator seeded by the system's entropy. For repeatable draws, use `Random`. */
export function randn(mean: number = 0, sd: number = 1): number {
  checkNormal(mean, sd);
  if (source.base === 0 && source.position === 0) start();
  return mean + sd * source.nextNormal();
}
