/** Draws between sorted values, which the sampler and the theory of `fromSamples` share. */

import type { Step, Value } from "../plan/plan.js";
import * as v from "../plan/steps.js";

const sortings: WeakMap<readonly number[], Float64Array> = /* @__PURE__ */ new WeakMap();

/** The sorted values, whose differences are finite, and the last once more. */
export function paddedSorted(values: readonly number[]): Float64Array {
  if (sortings.has(values)) return sortings.get(values) as Float64Array;
  const padded = new Float64Array(values.length + 1).fill(Infinity);
  padded.set(values);
  padded.sort()[values.length] = padded[values.length - 1];
  sortings.set(values, padded);
  return padded;
}

/** `quantileOfSorted` as steps. */
export function planInterpolation(padded: Float64Array, p: Value): Value {
  const place = v.mul(p, padded.length - 2);
  const k = v.floor(place) as Step;
  const [a, b] = [v.lookUp(padded, 1, k, 0), v.lookUp(padded.subarray(1), 1, k, 0)];
  const [share, width] = [v.sub(place, k), v.sub(b, a)];
  return v.ifBelow(share, 0.5, v.affine(a, width, share), v.sub(b, v.mul(width, v.sub(1, share))));
}
