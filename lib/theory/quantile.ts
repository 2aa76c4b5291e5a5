/** Quantiles that have no closed form, by bisection over the ordered float64 values. */
import { bits } from "../math/bits.js";
import type { Theory } from "./theory.js";

function floatAt(rank: bigint): number {
  bits.setBigUint64(0, rank < 0n ? -rank : rank);
  return rank < 0n ? -bits.getFloat64(0) : bits.getFloat64(0);
}

function rankOf(x: number): bigint {
  bits.setFloat64(0, Math.abs(x));
  return x < 0 ? -bits.getBigUint64(0) : bits.getBigUint64(0);
}

/** The least x whose distribution function reaches p; for 0 and 1, the ends of the support. */
export function quantileOf(theory: Theory, isInteger: boolean, p: number): number {
  const { least, most, tails } = theory;
  if (p === 0 || p === 1) return p === 0 ? least : most;
  const closed = theory.quantile?.(p);
  if (closed !== undefined) return Math.min(Math.max(closed, least), most);
  // The smaller tail is the one that keeps its digits.
  const reaches = (x: number): boolean => (p <= 0.5 ? tails(x)[0] >= p : tails(x)[1] <= 1 - p);
  let [low, high] = [rankOf(least), rankOf(most)];
  while (low < high) {
    const middle = (low + high) >> 1n;
    if (reaches(floatAt(middle))) high = middle;
    else low = middle + 1n;
    // Integers are settled as soon as only one is left.
    if (isInteger && Math.ceil(floatAt(low)) === Math.floor(floatAt(high))) break;
  }
  if (!isInteger) return floatAt(low);
  // A p that is a value of the distribution function, but for rounding, gives that value's count.
  const k = Math.ceil(floatAt(low)) + 0;
  const [lower, upper] = tails(k - 1);
  return k > least && (lower >= p || Math.abs(lower - p) < 1e-14 * Math.min(lower, upper)) ? k - 1 : k;
}
