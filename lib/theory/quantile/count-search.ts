/**
 * Quantiles of integers, by a search from a guess. Once a distribution has been asked a few times, it keeps its tails and
 * a guide table of guesses (Chen and Asau 1974). Neither decides an answer.
 */

import { clamp } from "../../math/bits.js";
import { log } from "../../math/elementary.js";
import { normalQuantile } from "../../math/normal-quantile.js";
import { type Form, ROUNDING, slackOf, tailOf } from "./form.js";

/** The tables begin this long, and grow whenever there have been a quarter as many searches as they would have places. */
const FIRST_SIZE = 64;
const GROWTH = 8;
/** The most counts whose tails are kept, and the most guesses: 160 KB in all. */
const LAST_SIZE = 4096;
/** A step in the distribution function that is at least this share of the tail is no accident of rounding. */
const CLEAR_STEP = 1e-11;
/** Beyond this, 1 - p has too few digits to be read as exact. */
const FAR_TAIL = 1e-13;
/** From this spread on, Newton's steps beat doubling ones. */
const WIDE = 8;

export class CountSearch {
  private searches: number = 0;
  private size: number = FIRST_SIZE / GROWTH;
  /** For each place a count, the chance of it or less, and minus that of more. */
  private kept: Float64Array | undefined = undefined;
  private guides: Float64Array | undefined = undefined;
  /** The answer for a guide's whole range of chances, where no step is near. */
  private sure: Float64Array | undefined = undefined;
  /** The level of the last search's answer, and of the count below it. */
  private reached: number = 0.5;
  private missed: number = 0.5;

  constructor(private readonly form: Form) {}

  /** As `Inverse` has it. The test is on the very numbers that `cdf` gives, so that the two agree. */
  at(chance: number, isComplement: boolean): number {
    const guide = ((chance + 0.5) * (this.size - 1)) | 0;
    const k = this.sure === undefined ? NaN : this.sure[guide];
    return Number.isNaN(k) ? +this.find(chance, isComplement) : k;
  }

  private find(chance: number, isComplement: boolean): number {
    if (this.size < LAST_SIZE && ++this.searches >= 2 * this.size) this.grow();
    const guide = ((chance + 0.5) * (this.size - 1)) | 0;
    const isUpper = chance < 0 !== isComplement;
    const target = isComplement ? chance - Math.sign(chance) : chance;
    const { guides, sure } = this;
    let k = guides === undefined ? NaN : guides[guide];
    if (!Number.isNaN(k)) k = this.search(target, isUpper, k);
    // Where steps are as small as rounding, the answer could depend on the guess.
    if (Number.isNaN(k) || this.reached - this.missed < CLEAR_STEP * Math.abs(chance))
      k = this.afresh(chance, target, isUpper, guide);
    const gap = this.reached - this.missed < CLEAR_STEP * Math.abs(chance) ? this.gapAt(target, isUpper, k, chance) : k;
    if (gap < k) return gap;
    if (isComplement && this.reached - this.missed <= Number.EPSILON && Math.abs(chance) > FAR_TAIL) {
      // Many counts may share this float64 of `cdf`, and the other tail tells which of them is meant.
      const exact = this.at(chance, false);
      return exact - k > 1 ? exact : k;
    }
    const short = target - this.missed;
    if (sure !== undefined && Math.min(short, this.reached - target) > 1 / (this.size - 2)) sure[guide] = k;
    const isRounding = short < ROUNDING * Math.abs(chance) && short < this.reached - target;
    return isRounding && k > this.form.least ? this.search(this.missed, isUpper, k - 1) : k;
  }

  /** The count whose clear step ends at the target but for rounding, where the steps from there to k are all tiny; or else k. */
  private gapAt(target: number, isUpper: boolean, k: number, chance: number): number {
    const { reached, missed } = this;
    const slack = slackOf(chance, isUpper !== chance < 0);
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
    // Where a guide stands for many counts, Newton's steps guess better.
    if (this.form.start()[1] > 16 * this.size) this.guides = undefined;
    for (let at = 0; before !== undefined && at < (3 * this.size) / GROWTH; at += 3)
      if (!Number.isNaN(before[at])) table.set(before.subarray(at, at + 3), 3 * (before[at] & (this.size - 1)));
  }

  private afresh(chance: number, target: number, isUpper: boolean, guide: number): number {
    const k = this.search(target, isUpper, this.guess(chance));
    if (this.guides !== undefined && this.reached - this.missed >= CLEAR_STEP * Math.abs(chance))
      this.guides[guide] = k;
    return k;
  }

  private guess(chance: number): number {
    const { form } = this;
    const [centre, spread] = form.start();
    const inside = (x: number): number => clamp(Math.round(x), form.least, form.most) + 0;
    let k = inside(centre + Math.sign(chance) * spread * normalQuantile(Math.abs(chance)));
    for (let round = 0, step = spread; round < 6 && Math.abs(step) >= WIDE; round++) {
      const tail = form.tails(k)[+(chance < 0)];
      step = (Math.sign(chance) * log(Math.abs(chance) / tail) * tail) / form.density(k);
      if (Number.isFinite(step)) k = inside(k + clamp(step, -4 * spread, 4 * spread));
    }
    return k;
  }

  /** What must reach the target: the chance of k or less, or minus that of more. */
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

  /** The least count whose level reaches the target, by growing steps from `start` and then by halving. */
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
