import { checkOptions, checkWeights, outOfRange } from "../checks.js";
import { clamp } from "../math/bits.js";
import type { Plan, Value } from "../plan/plan.js";
import { uniformSampler } from "../plan/sampler.js";
import * as v from "../plan/steps.js";
import { AliasTable } from "../samplers/alias.js";
import type { Source } from "../samplers/source.js";
import { type Distribution, distribution } from "./distribution.js";
import { checkRising } from "./from-histogram.js";
import { realsIn, steppedLaw } from "./law.js";

/** The options of `fromTable`. */
export interface TableData {
  /** The points, in increasing order. A point that is given twice makes a jump. */
  readonly x: ArrayLike<number>;
  /** The density at each point. It need not be normalised. */
  readonly density: ArrayLike<number>;
}

const NAME = "fromTable";

/** The distribution whose density runs in straight lines through the points (`x[i]`, `density[i]`). */
export function fromTable(options: TableData): Distribution {
  checkOptions(NAME, options, ["x", "density"]);
  const x = checkRising(NAME, "x", options.x, true);
  const { weights: density, largest } = checkWeights(NAME, "density", options.density);
  if (density.length !== x.length) throw outOfRange(NAME, "density", `of x's length, ${x.length}`, density);
  // Each triangle's tip, and the way from there to its upright side.
  const triangles = new Float64Array(4 * (x.length - 1));
  const masses: number[] = [];
  let heaviest = 0;
  for (let i = 0; i + 1 < x.length; i++) {
    const width = x[i + 1] - x[i];
    triangles[4 * i] = x[i + 1];
    triangles[4 * i + 1] = -width;
    triangles[4 * i + 2] = x[i];
    triangles[4 * i + 3] = width;
    masses.push(width * (density[i] / largest), width * (density[i + 1] / largest));
    heaviest = Math.max(heaviest, masses[2 * i], masses[2 * i + 1]);
  }
  if (heaviest === 0) throw outOfRange(NAME, "density", "above 0 over some width of x", density);
  const choice = new AliasTable(masses, heaviest);
  const [least, most] = [x[0], x[x.length - 1]];
  const law = steppedLaw(
    realsIn(least, most),
    (source: Source, channel: number): number => {
      const at = 2 * choice.indexAt(source.uniform(channel));
      return clamp(triangles[at] + triangles[at + 1] * Math.sqrt(source.uniform(channel + 1)), least, most);
    },
    (plan: Plan, channel: number): Value => {
      const triangle = choice.plan(plan, channel);
      const share = v.sqrt(plan.sample(uniformSampler, channel + 1));
      return v.clamp(
        v.affine(v.lookUp(triangles, 2, triangle, 0), v.lookUp(triangles, 2, triangle, 1), share),
        least,
        most,
      );
    },
  );
  return distribution(NAME, { x, density }, law);
}
