/** The pure TypeScript backend. On the default engine it runs a plan's loops, a block at a time. */

import { laneWords, leftInBlock } from "../engines/lanes.js";
import type { Key } from "../engines/threefry.js";
import type { Plan } from "../plan/plan.js";
import { ETF, ZIGGURAT } from "../plan/sampler.js";
import type { Backend, Target } from "./backend.js";
import { JsBatch } from "./js-batch.js";

export class JsBackend implements Backend {
  readonly kernel: undefined = undefined;
  readonly startCost: number = 640;
  readonly speedUp: number = 1.25;
  readonly words: typeof laneWords = laneWords;

  /** On a classic engine it runs only a ziggurat or an ETF alone, with source/fallback-fill.ts. */
  canRun({ isSequential, loops, singleSampler }: Plan): boolean {
    if (!isSequential) return loops !== undefined;
    const sampler = singleSampler?.sampler;
    return sampler?.hasFastPath === true && (sampler.kind === ZIGGURAT || sampler.kind === ETF);
  }

  fill(plan: Plan, key: Key, position: number, target: Target, at: number, count: number): void {
    const out = target.array as Float64Array;
    for (let done = 0, length = 0; done < count; done += length) {
      length = Math.min(count - done, leftInBlock(position + done));
      new JsBatch(key, position + done, length, plan.rows === undefined ? at + done : done).run(plan, out, at + done);
    }
    plan.rows?.finish(out.subarray(at), count);
  }
}
