/** One quantile of a continuous or mixed distribution, by Newton's method within a bracket. */

import { exp, log } from "../../math/elementary.js";
import { normalQuantile } from "../../math/normal-quantile.js";
import { expm1 } from "../../math/power.js";
import { floatBetween, floatsAround } from "../../math/search.js";
import { hasAtoms, isRough } from "./continuity.js";
import { densityOf, type Form, ROUNDING, slackOf } from "./form.js";

/** After this many of Newton's steps, every other step halves the bracket. */
const PATIENCE = 10;

/** The quantile of a normal with the form's centre and spread, pulled in so that it stays inside the support. */
function firstGuess({ least, most }: Form, probability: number, centre: number, spread: number): number {
  const distance = -spread * normalQuantile(Math.abs(probability));
  const end = probability < 0 ? most : least;
  const outward = probability < 0 ? 1 : -1;
  const room = Math.abs(end - centre);
  return distance < room / 16 ? centre + outward * distance : end - outward * room * exp(-distance / room);
}

/**
 * Whether the tail really crosses the probability right next to x. This must be checked because Newton's step is also 0
 * where the tail underflows, far from the root.
 */
function crossesAt(form: Form, probability: number, x: number): boolean {
  const margin = 1e-11 * Math.abs(x) + 4 * Number.MIN_VALUE;
  const [before, after] = [form.tails(x - margin), form.tails(x + margin)];
  return probability < 0
    ? before[1] >= -probability && after[1] <= -probability
    : before[0] <= probability && after[0] >= probability;
}

/**
 * A search for the smallest x whose tail reaches the probability. Each step models the logarithm of the tail as a power
 * of the distance from an origin. The origin is the end of the support or, if that is infinite, a point inside it. The
 * power is estimated from the last two slopes, so light and heavy tails both converge in a few steps.
 */
export class RootSearch {
  /** The point at which to evaluate the form next. Once `step` has returned true, it is the root. */
  x: number;
  readonly probability: number;
  private readonly form: Form;
  private readonly isBounded: boolean;
  private readonly origin: number;
  private low: number;
  private high: number;
  private round: number = 0;
  private lastSlope: number = NaN;
  private lastDistance: number = NaN;

  constructor(form: Form, probability: number) {
    const { least, most } = form;
    const start = form.start();
    const end = probability < 0 ? most : least;
    this.form = form;
    this.probability = probability;
    this.isBounded = Number.isFinite(end);
    this.origin = this.isBounded ? end : start[0] + (probability < 0 ? -start[1] : start[1]);
    this.low = least;
    this.high = most;
    const x =
      hasAtoms(form) && least > -Infinity && form.tails(least)[0] > 0
        ? least
        : firstGuess(form, probability, start[0], start[1]);
    this.x = x >= least && x < most && Number.isFinite(x) ? x : floatBetween(least, most);
  }

  /**
   * Takes the density at x, and the tail probability there on the side that is being searched. Returns whether the
   * search has ended.
   */
  step(tail: number, density: number): boolean {
    const { form, probability, x, origin } = this;
    const wanted = Math.abs(probability);
    const outward = probability < 0 ? 1 : -1;
    if (probability < 0 ? tail <= wanted : tail >= wanted) this.high = x;
    else this.low = x;
    const { low, high } = this;
    const reach = tail / density;
    const miss = tail / wanted < 1e300 ? log(tail / wanted) : log(tail) - log(wanted);
    let next = reach > 0 ? x + outward * miss * reach : NaN;
    if (next === x && (Math.abs(miss) < 1e-8 || crossesAt(form, probability, x))) return true;
    if (Math.abs(miss) < (isRough(form) ? ROUNDING : 1e-8) && next >= low && next <= high) {
      // Where the density is nearly 0, even this small an error in probability gives a long step, which must be
      // checked.
      const isLong = isRough(form) && Math.abs(next - x) > 1e-9 * Math.max(Math.abs(x), form.start()[1] / 1000);
      if (!(isLong && Math.abs(form.tails(next)[+(probability < 0)] / wanted - 1) > 1e-10)) this.x = next;
      return true;
    }
    const away = this.isBounded ? -outward : outward;
    const distance = away * (x - origin);
    const slope = distance / reach;
    const isHalving = this.round >= PATIENCE && this.round % 2 === 1;
    if (distance > 0 && reach > 0 && !isHalving) {
      const power = log(slope / this.lastSlope) / log(distance / this.lastDistance);
      const share = (away * outward * miss) / slope;
      const bend = (Number.isFinite(power) ? power : +!this.isBounded) * share;
      const growth = Math.abs(bend) > 1e-6 && bend > -0.9 ? (share * log(1 + bend)) / bend : share;
      next = growth < -1 ? origin + away * distance * exp(growth) : x + away * distance * expm1(growth);
    }
    this.lastSlope = slope;
    this.lastDistance = distance;
    this.round++;
    this.x = next > low && next < high && !isHalving ? next : floatBetween(low, high);
    if (this.x > low && this.x < high) return false;
    this.x = low === -Infinity ? low : high;
    return true;
  }
}

/**
 * The quantile by a RootSearch. If the probability equals the level of a gap, up to rounding, it returns the start of
 * the gap.
 */
export function rootOf(form: Form, probability: number, isComplement: boolean): number {
  const search = new RootSearch(form, probability);
  while (!search.step(form.tails(search.x)[+(probability < 0)], densityOf(form, search.x)));
  const { x } = search;
  if (!isRough(form) || !Number.isFinite(x)) return x;
  const side = +(probability < 0);
  const slack = slackOf(probability, isComplement);
  const density = densityOf(form, x);
  // Far enough below x that, if the density continued, the cdf would differ by several times the rounding slack.
  const before = x - Math.max(Math.abs(x) * Number.EPSILON, Number.MIN_VALUE, density > 0 ? (8 * slack) / density : 0);
  const level = (1 - 2 * side) * form.tails(before)[side];
  if (!(level >= probability - slack && level !== 0)) return x;
  const reaches = (place: number): boolean => (level < 0 ? -form.tails(place)[1] : form.tails(place)[0]) >= level;
  return reaches(form.least) ? form.least : floatsAround(form.least, before, reaches)[1];
}
