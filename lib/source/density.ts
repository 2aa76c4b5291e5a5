/** A single draw of a user's density. Its fast path calls nobody, and so needs no guard against the user's code. */

import { type Law, steppedLaw } from "../distributions/law.js";
import type { Scaled } from "../plan/batch.js";
import type { Plan, Value } from "../plan/plan.js";
import type { Etf } from "../samplers/etf/etf.js";
import type { Source } from "../samplers/source.js";
import { words } from "./cache.js";
import type { EngineSource } from "./engine-source.js";

/** The fast path alone, with NaN where it misses. Unlike the whole law, it can be drawn ahead into the cache. */
function coreOf({ range, lone }: Law): Law {
  const { sampler, offset } = lone as Scaled;
  const draw = (source: Source): number => {
    const at = (source as EngineSource).locate(0);
    return offset + (sampler as Etf).coreValue(words[at + 1], words[at]);
  };
  return steppedLaw(range, draw, (plan: Plan): Value => {
    const step = plan.sample(sampler, 0, offset);
    // A backend would resolve the misses of a lone draw, and the fallback's loops those of any.
    [plan.lone, plan.loops] = [undefined, undefined];
    return step;
  });
}

/** A whole draw, if its first word lies in the core. Otherwise it gives NaN, and nothing has been drawn. */
export function drawInCore(source: EngineSource, law: Law): number {
  const { sequence } = source;
  if (sequence === undefined) {
    law.core ??= coreOf(law);
    const x = source.draw(law.core);
    if (Number.isNaN(x)) source.index--;
    return x;
  }
  const { sampler, offset } = law.lone as Scaled;
  const size = sequence.peek() ? (sampler as Etf).coreValue(sequence.high, sequence.low) : NaN;
  if (Number.isNaN(size)) return size;
  source.words(0, 0).next();
  return source.end(offset + size);
}
