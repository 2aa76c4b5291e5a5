/** One quantile of a continuous or mixed distribution, by Newton's method within a bracket. */

import { exp, log } from "../math/elementary.js";
import { normalQuantile } from "../math/normal-quantile.js";
import { expm1 } from "../math/power.js";
import { floatBetween } from "../math/search.js";
import { densityOf, type Form, ROUNDING, slackOf } from "./theory.js";

/** After this many of Newton's steps, every other step halves the bracket. */
const PATIENCE = 10;

/** Where a normal with the form's centre and spread has that chance, bent so as to stay inside the support. */
function firstGuess({ least, most }: Form, chance: number, centre: number, spread: number): number {
  const distance = -spread * normalQuantile(Math.abs(chance));
  const [end, outward] = chance < 0 ? [most, 1] : [least, -1];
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
 * The least x whose tail reaches the chance. The logarithm of the tail is taken to be a power of the distance from an
 * origin: the support's end, or where there is none a point inside. The last two slopes give the power, so light and
 * heavy tails both take a few steps.
 */
function strictRoot(form: Form, chance: number): number {
  const [isUpper, wanted] = [chance < 0, Math.abs(chance)];
  const [centre, spread] = form.start();
  const [end, outward] = isUpper ? [form.most, 1] : [form.least, -1];
  const isBounded = Number.isFinite(end);
  const origin = isBounded ? end : centre - outward * spread;
  const away = isBounded ? -outward : outward;
  let [low, high] = [form.least, form.most];
  let x = form.hasAtoms && low > -Infinity && form.tails(low)[0] > 0 ? low : firstGuess(form, chance, centre, spread);
  if (!(x >= low && x < high && Number.isFinite(x))) x = floatBetween(low, high);
  for (let round = 0, lastSlope = NaN, lastDistance = NaN; ; round++) {
    const tail = form.tails(x)[+isUpper];
    if (isUpper ? tail <= wanted : tail >= wanted) high = x;
    else low = x;
    const reach = form.isDiscrete ? NaN : tail / densityOf(form, x);
    const miss = tail / wanted < 1e300 ? log(tail / wanted) : log(tail) - log(wanted);
    let next = reach > 0 ? x + outward * miss * reach : NaN;
    if (next === x && (Math.abs(miss) < 1e-8 || crossesAt(form, chance, x))) return x;
    if (Math.abs(miss) < (form.isRough ? ROUNDING : 1e-8) && next >= low && next <= high) {
      // Where the density all but vanishes, even so small a miss makes a long step.
      const isLong = form.isRough && Math.abs(next - x) > 1e-9 * Math.abs(x);
      return isLong && Math.abs(form.tails(next)[+isUpper] / wanted - 1) > 1e-10 ? x : next;
    }
    const distance = away * (x - origin);
    const slope = distance / reach;
    const power = log(slope / lastSlope) / log(distance / lastDistance);
    if (distance > 0 && reach > 0) {
      const share = (away * outward * miss) / slope;
      const bend = (Number.isFinite(power) ? power : +!isBounded) * share;
      const growth = Math.abs(bend) > 1e-6 && bend > -0.9 ? (share * log(1 + bend)) / bend : share;
      next = growth < -1 ? origin + away * distance * exp(growth) : x + away * distance * expm1(growth);
    }
    [lastSlope, lastDistance] = [slope, distance];
    x = next > low && next < high && (round < PATIENCE || round % 2 === 0) ? next : floatBetween(low, high);
    if (!(x > low && x < high)) return low === -Infinity ? low : high;
  }
}

/** The same, but a chance that is a gap's but for rounding gives the gap's start. */
export function rootOf(form: Form, chance: number, isComplement: boolean): number {
  const x = strictRoot(form, chance);
  if (!form.isRough || !Number.isFinite(x)) return x;
  const side = +(chance < 0);
  const slack = slackOf(chance, isComplement);
  const density = form.isDiscrete ? Infinity : densityOf(form, x);
  // So far below x, a density that goes on has used up the slack several times over.
  const before = x - Math.max(Math.abs(x) * Number.EPSILON, Number.MIN_VALUE, density > 0 ? (8 * slack) / density : 0);
  const level = (1 - 2 * side) * form.tails(before)[side];
  return level >= chance - slack && level !== 0 ? startOfLevel(form, level, before) : x;
}

/** The least x whose signed tail is at least `level`, as that of `start` is. */
function startOfLevel(form: Form, level: number, start: number): number {
  const reaches = (x: number): boolean => (level < 0 ? -form.tails(x)[1] : form.tails(x)[0]) >= level;
  let [low, high] = [form.least, start];
  if (reaches(low)) return low;
  for (let x = floatBetween(low, high); x > low && x < high; x = floatBetween(low, high)) {
    if (reaches(x)) high = x;
    else low = x;
  }
  return high;
}
