import { exponentOf, powerOfTwo } from "../../math/bits.js";
import { productError, sumError } from "../../math/power.js";
import { largestOf } from "../../math/search.js";

/**
 * The share of some masses that lies before each of them, and from each on. Sums are carried in two floats, so each
 * share is rounded once: 1,500 of 2,000 equal masses are 0.75.
 */
export class Sums {
  readonly total: number;
  readonly before: Float64Array;
  readonly after: Float64Array;

  constructor(masses: readonly number[]) {
    const { length } = masses;
    let [total, totalLow] = [0, 0];
    for (let i = 0; i < length; total += masses[i++]) totalLow += sumError(total, masses[i], total + masses[i]);
    this.total = total + totalLow;
    const sharesFrom = (first: number, way: number): Float64Array => {
      const shares = new Float64Array(length + 1);
      for (let i = first, high = 0, low = 0; i >= 0 && i < length; i += way) {
        low += sumError(high, masses[i], high + masses[i]);
        high += masses[i];
        const share = high / total;
        const rest = high - share * total - productError(share, total, share * total) + (low - share * totalLow);
        shares[way > 0 ? i + 1 : i] = Math.min(share + (rest / total || 0), 1);
      }
      return shares;
    };
    this.before = sharesFrom(0, 1);
    this.after = sharesFrom(length - 1, -1);
  }
}

/** The values over a power of two near their largest, so that sums of them neither overflow nor round anew. */
export function rescaled(values: readonly number[]): number[] {
  const unit = powerOfTwo(Math.max(exponentOf(largestOf(values)), -1022));
  return values.map((value: number): number => value / unit);
}
