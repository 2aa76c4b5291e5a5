/** The fallback. It has a loop of its own for a table's fast path; all else is as fast draw by draw. */

import { laneWords, leftInBlock } from "../engines/lanes.js";
import type { Key } from "../engines/threefry.js";
import type { Layered } from "../samplers/layered.js";
import type { Plan, Scaled } from "../samplers/plan.js";
import type { Backend, Target } from "./backend.js";
import { layeredCore } from "./js-kernel.js";
import { withMisses } from "./misses.js";

export class JsBackend implements Backend {
  readonly kernel: undefined = undefined;
  readonly shortFill: number = 512;
  readonly startCost: number = 640;
  readonly speedUp: number = 1.25;
  readonly words: typeof laneWords = laneWords;

  canRun({ lone, isSequential }: Plan): boolean {
    return !isSequential && (lone?.sampler as Layered | undefined)?.hasFastPath === true;
  }

  fill(plan: Plan, key: Key, position: number, target: Target, at: number, count: number): void {
    const scaled = plan.lone as Scaled;
    const out = target.array as Float64Array;
    for (let done = 0; done < count; ) {
      const length = Math.min(count - done, leftInBlock(position + done));
      withMisses(scaled, key, position + done, out, at + done, (misses: Int32Array): number =>
        layeredCore(scaled, key, position + done, out, at + done, length, misses),
      );
      done += length;
    }
    plan.rows?.finish(out.subarray(at), count);
  }
}
