/** One quantile of a continuous or mixed distribution, by Newton's method within a bracket. */

import { exp, log } from "../../math/elementary.js";
import { normalQuantile } from "../../math/normal-quantile.js";
import { expm1 } from "../../math/power.js";
import { floatBetween, floatsAround } from "../../math/search.js";
import { densityOf, type Form, ROUNDING, slackOf } from "./form.js";
import { hasAtoms, isRough } from "./nature.js";

/** After this many of Newton's steps, every other step halves the bracket. */
const PATIENCE = 10;

/** Where a normal with the form's centre and spread has that chance, bent so as to stay inside the support. */
function firstGuess({ least, most }: Form, chance: number, centre: number, spread: number): number {
  const distance = -spread * normalQuantile(Math.abs(chance));
  const end = chance < 0 ? most : least;
  const outward = chance < 0 ? 1 : -1;
  const room = Math.abs(end - centre);
  return distance < room / 16 ? centre + outward * distance : end - outward * room * exp(-distance / room);
}

/** Whether the tail passes the chance right beside x. Newton's step also vanishes where the tail does, far from the root. */
function crossesAt(form: Form, chance: number, x: number): boolean {
  const margin = 1e-11 * Math.abs(x) + 4 * Number.MIN_VALUE;
  const [before, after] = [form.tails(x - margin), form.tails(x + margin)];
  return chance < 0 ? before[1] >= -chance && after[1] <= -chance : before[0] <= chance && after[0] >= chance;
}

/**
 * A search for the least x whose tail reaches the chance. The logarithm of the tail is taken to be a power of the distance from an
 * origin: the support's end, or where there is none a point inside. The last two slopes give the power, so light and
 * heavy tails both take a few steps.
 */
export class RootSearch {
  /** Where the form is to be asked next, or the root once `step` has said so. */
  x: number;
  readonly chance: number;
  private readonly form: Form;
  private readonly isBounded: boolean;
  private readonly origin: number;
  private low: number;
  private high: number;
  private round: number = 0;
  private lastSlope: number = NaN;
  private lastDistance: number = NaN;

  constructor(form: Form, chance: number) {
    const { least, most } = form;
    const start = form.start();
    const end = chance < 0 ? most : least;
    this.form = form;
    this.chance = chance;
    this.isBounded = Number.isFinite(end);
    this.origin = this.isBounded ? end : start[0] + (chance < 0 ? -start[1] : start[1]);
    this.low = least;
    this.high = most;
    const x =
      hasAtoms(form) && least > -Infinity && form.tails(least)[0] > 0
        ? least
        : firstGuess(form, chance, start[0], start[1]);
    this.x = x >= least && x < most && Number.isFinite(x) ? x : floatBetween(least, most);
  }

  /** Takes the chance's own tail and the density at x, and says whether the search has ended. */
  step(tail: number, density: number): boolean {
    const { form, chance, x, origin } = this;
    const wanted = Math.abs(chance);
    const outward = chance < 0 ? 1 : -1;
    if (chance < 0 ? tail <= wanted : tail >= wanted) this.high = x;
    else this.low = x;
    const { low, high } = this;
    const reach = tail / density;
    const miss = tail / wanted < 1e300 ? log(tail / wanted) : log(tail) - log(wanted);
    let next = reach > 0 ? x + outward * miss * reach : NaN;
    if (next === x && (Math.abs(miss) < 1e-8 || crossesAt(form, chance, x))) return true;
    if (Math.abs(miss) < (isRough(form) ? ROUNDING : 1e-8) && next >= low && next <= high) {
      // Where the density all but vanishes, even so small a miss makes a long step.
      const isLong = isRough(form) && Math.abs(next - x) > 1e-9 * Math.max(Math.abs(x), form.start()[1] / 1000);
      if (!(isLong && Math.abs(form.tails(next)[+(chance < 0)] / wanted - 1) > 1e-10)) this.x = next;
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

/** Its root, but a chance that is a gap's but for rounding gives the gap's start. */
export function rootOf(form: Form, chance: number, isComplement: boolean): number {
  const search = new RootSearch(form, chance);
  while (!search.step(form.tails(search.x)[+(chance < 0)], densityOf(form, search.x)));
  const { x } = search;
  if (!isRough(form) || !Number.isFinite(x)) return x;
  const side = +(chance < 0);
  const slack = slackOf(chance, isComplement);
  const density = densityOf(form, x);
  // So far below x, a density that goes on has used up the slack several times over.
  const before = x - Math.max(Math.abs(x) * Number.EPSILON, Number.MIN_VALUE, density > 0 ? (8 * slack) / density : 0);
  const level = (1 - 2 * side) * form.tails(before)[side];
  if (!(level >= chance - slack && level !== 0)) return x;
  const reaches = (place: number): boolean => (level < 0 ? -form.tails(place)[1] : form.tails(place)[0]) >= level;
  return reaches(form.least) ? form.least : floatsAround(form.least, before, reaches)[1];
}
