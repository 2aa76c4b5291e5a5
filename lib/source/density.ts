/** Single draws of a user's density. The fast path never calls the user's function, so it needs no re-entry guard. */

import { type Law, steppedLaw } from "../distributions/law.js";
import type { Plan, Value } from "../plan/plan.js";
import type { UserDensity } from "../plan/sampler.js";
import type { Source } from "../samplers/source.js";
import { words } from "./cache.js";
import type { EngineSource } from "./engine-source.js";

/** The fast path as a law of its own, which gives NaN for a miss. Unlike the whole law, it can be cached. */
function fastPathOf({ range }: Law, density: UserDensity): Law {
  const draw = (source: Source): number => {
    const at = (source as EngineSource).locate(0);
    return density.centre + density.coreValue(words[at + 1], words[at]);
  };
  return steppedLaw(range, draw, (plan: Plan): Value => {
    // The fallback's loops would call the user's function to resolve the misses.
    plan.loops = undefined;
    return plan.sample(density, 0, density.centre);
  });
}

/** Draws a value if the fast path accepts its first word. Otherwise it returns NaN, and leaves the generator unchanged. */
export function drawByFastPath(source: EngineSource, law: Law, density: UserDensity): number {
  const { sequence } = source;
  if (sequence === undefined) {
    law.fastPath ??= fastPathOf(law, density);
    const x = source.draw(law.fastPath);
    if (Number.isNaN(x)) source.index--;
    return x;
  }
  const size = sequence.peek() ? density.coreValue(sequence.high, sequence.low) : NaN;
  if (Number.isNaN(size)) return size;
  source.words(0, 0).next();
  return source.end(density.centre + size);
}
