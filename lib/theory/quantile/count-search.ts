/**
 * Quantiles of integer distributions, by a search from a first guess. After a few queries it caches tail probabilities,
 * and keeps a guide table of first guesses (Chen and Asau 1974). Neither changes an answer.
 */

import { clamp } from "../../math/bits.js";
import { log } from "../../math/elementary.js";
import { normalQuantile } from "../../math/normal-quantile.js";
import { type Form, ROUNDING, slackOf, tailOf } from "./form.js";

/**
 * The tables start at this length. They grow by a factor of GROWTH once the number of searches reaches twice their
 * length.
 */
const FIRST_SIZE = 64;
const GROWTH = 8;
/** The most counts whose tails are kept, and the most guesses: 160 KB in all. */
const LAST_SIZE = 4096;
/** A jump of the cdf is real, and not a rounding error, if it is at least this fraction of the tail probability. */
const CLEAR_STEP = 1e-11;
/** For a tail probability below this, 1 - p has too few digits left to be taken as exact. */
const FAR_TAIL = 1e-13;
/**
 * Newton's method improves the guess while its steps are at least this long. Shorter distances are left to the search.
 */
const WIDE = 8;

export class CountSearch {
  private searches: number = 0;
  private size: number = FIRST_SIZE / GROWTH;
  /** A cache of triples: a count k, P(X <= k), and -P(X > k). */
  private kept: Float64Array | undefined = undefined;
  private guides: Float64Array | undefined = undefined;
  /**
   * For each entry of the guide table: the answer for its whole range of probabilities, or NaN if a jump of the cdf may
   * lie in that range.
   */
  private sure: Float64Array | undefined = undefined;
  /** The `level` of the last search's answer, and that of the count below it. */
  private reached: number = 0.5;
  private missed: number = 0.5;

  constructor(private readonly form: Form) {}

  /**
   * See `Inverse.at`. The search compares the same numbers that `cdf` returns, so that `quantile` and `cdf` agree
   * exactly.
   */
  at(probability: number, isComplement: boolean): number {
    const guide = ((probability + 0.5) * (this.size - 1)) | 0;
    const k = this.sure === undefined ? NaN : this.sure[guide];
    return Number.isNaN(k) ? +this.find(probability, isComplement) : k;
  }

  private find(probability: number, isComplement: boolean): number {
    if (this.size < LAST_SIZE && ++this.searches >= 2 * this.size) this.grow();
    const guide = ((probability + 0.5) * (this.size - 1)) | 0;
    const isUpper = probability < 0 !== isComplement;
    const target = isComplement ? probability - Math.sign(probability) : probability;
    const { guides, sure } = this;
    let k = guides === undefined ? NaN : guides[guide];
    if (!Number.isNaN(k)) k = this.search(target, isUpper, k);
    // Where the cdf's jumps are as small as rounding errors, the answer could depend on the first guess. So the search
    // starts again from a guess that does not depend on earlier queries.
    if (Number.isNaN(k) || this.reached - this.missed < CLEAR_STEP * Math.abs(probability))
      k = this.afresh(probability, target, isUpper, guide);
    const gap =
      this.reached - this.missed < CLEAR_STEP * Math.abs(probability) ? this.gapAt(target, isUpper, k, probability) : k;
    if (gap < k) return gap;
    if (isComplement && this.reached - this.missed <= Number.EPSILON && Math.abs(probability) > FAR_TAIL) {
      // Many counts may have the same float64 as their cdf. The other tail tells which of them is meant.
      const exact = this.at(probability, false);
      return exact - k > 1 ? exact : k;
    }
    const short = target - this.missed;
    if (sure !== undefined && Math.min(short, this.reached - target) > 1 / (this.size - 2)) sure[guide] = k;
    const isRounding = short < ROUNDING * Math.abs(probability) && short < this.reached - target;
    return isRounding && k > this.form.least ? this.search(this.missed, isUpper, k - 1) : k;
  }

  /**
   * Handles a target on a flat stretch of the cdf. If a real jump ends at the target, up to rounding, and all jumps
   * from there to k are negligible, this returns the count at that jump. Otherwise it returns k.
   */
  private gapAt(target: number, isUpper: boolean, k: number, probability: number): number {
    const { reached, missed } = this;
    const slack = slackOf(probability, isUpper !== probability < 0);
    const start = this.search(target - slack, isUpper, k);
    const isClear = this.reached - this.missed > 1000 * slack;
    [this.reached, this.missed] = [reached, missed];
    return isClear ? start : k;
  }

  private grow(): void {
    const before = this.kept;
    this.size *= GROWTH;
    const table = new Float64Array(5 * this.size).fill(NaN);
    [this.kept, this.guides, this.sure] = [0, 3, 4].map((at: number): Float64Array => table.subarray(at * this.size));
    // If each entry would cover many counts, Newton's method gives a better first guess.
    if (this.form.start()[1] > 16 * this.size) this.guides = undefined;
    for (let at = 0; before !== undefined && at < (3 * this.size) / GROWTH; at += 3)
      if (!Number.isNaN(before[at])) table.set(before.subarray(at, at + 3), 3 * (before[at] & (this.size - 1)));
  }

  private afresh(probability: number, target: number, isUpper: boolean, guide: number): number {
    const k = this.search(target, isUpper, this.guess(probability));
    if (this.guides !== undefined && this.reached - this.missed >= CLEAR_STEP * Math.abs(probability))
      this.guides[guide] = k;
    return k;
  }

  private guess(probability: number): number {
    const { form } = this;
    const [centre, spread] = form.start();
    const inside = (x: number): number => clamp(Math.round(x), form.least, form.most) + 0;
    let k = inside(centre + Math.sign(probability) * spread * normalQuantile(Math.abs(probability)));
    for (let round = 0, step = spread; round < 6 && Math.abs(step) >= WIDE; round++) {
      const tail = form.tails(k)[+(probability < 0)];
      step = (Math.sign(probability) * log(Math.abs(probability) / tail) * tail) / form.density(k);
      if (Number.isFinite(step)) k = inside(k + clamp(step, -4 * spread, 4 * spread));
    }
    return k;
  }

  /** P(X <= k), or for the upper tail -P(X > k). Either one increases with k. */
  private level(k: number, isUpper: boolean): number {
    const { kept } = this;
    const at = 3 * (k & (this.size - 1));
    return kept !== undefined && kept[at] === k ? kept[at + 1 + +isUpper] : +this.newLevel(k, isUpper, at);
  }

  private newLevel(k: number, isUpper: boolean, at: number): number {
    const { kept, form } = this;
    const tails = form.tails(k);
    const lower = tailOf(form, tails, false);
    const upper = -tailOf(form, tails, true);
    if (kept !== undefined) [kept[at], kept[at + 1], kept[at + 2]] = [k, lower, upper];
    return isUpper ? upper : lower;
  }

  /**
   * The smallest count whose `level` reaches the target. It brackets the answer with growing steps from `start`, and
   * then bisects.
   */
  private search(target: number, isUpper: boolean, start: number): number {
    const { least, most } = this.form;
    let low = start;
    let high = start;
    let reached = this.level(start, isUpper);
    let missed = reached;
    for (let step = 1; missed >= target; step *= step < 4 ? 2 : 4) {
      high = low;
      reached = missed;
      low = Math.max(high - step, least - 1);
      missed = high === least ? -isUpper : this.level(low, isUpper);
    }
    for (let step = 1; reached < target; step *= step < 4 ? 2 : 4) {
      low = high;
      missed = reached;
      high = Math.min(low + step, most);
      reached = this.level(high, isUpper);
    }
    for (let k = low + Math.floor((high - low) / 2); k > low && k < high; k = low + Math.floor((high - low) / 2)) {
      const level = this.level(k, isUpper);
      if (level >= target) {
        high = k;
        reached = level;
      } else {
        low = k;
        missed = level;
      }
    }
    this.reached = reached;
    this.missed = missed;
    return high;
  }
}
