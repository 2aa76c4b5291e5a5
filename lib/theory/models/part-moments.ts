/**
 * The moments of a part of a named distribution, outward from its middle in panels that double. Counts sum their
 * probabilities. A density's moments come by parts, from its tails, which have no poles.
 */

import { clamp, exponentOf, powerOfTwo } from "../../math/bits.js";
import { exp, log } from "../../math/elementary.js";
import { expm1, pow } from "../../math/power.js";
import { inside, placesOf } from "../quantile/breaks.js";
import { isInteger } from "../quantile/continuity.js";
import { densityOf } from "../quantile/form.js";
import type { Height } from "../special/gauss.js";
import { type Moments, momentsFrom, momentsFromRaw, moved } from "../special/moments.js";
import type { Theory } from "../theory.js";

const ORDERS: readonly number[] = [0, 1, 2, 3, 4];
/** A panel has 2^LEVELS steps. */
const LEVELS = 5;
const STEPS = 32;
const TOLERANCE = 3e-12;
/** How often one panel is halved at most. Only a height that is mostly rounding uses it all. */
const BUDGET = 128;

/** Of each trapezoid sum, up to 2^levels steps, in the polynomial through them at a step of this share of the panel. */
function rombergWeights(levels: number, step: number): number[] {
  const squares = Array.from({ length: levels + 1 }, (_: unknown, level: number): number => 1 / (1 << (2 * level)));
  return squares.map((own: number): number =>
    squares.reduce(
      (weight: number, other: number): number =>
        other === own ? weight : (weight * (step * step - other)) / (own - other),
      1,
    ),
  );
}

/** One side of the middle: for each order, the integral or sum of height(d) (d / unit)^order over the distance d. */
class Side {
  unit: number = 0;
  sums: number[] = ORDERS.map((): number => 0);
  private budget: number = 0;
  private readonly height: Height;
  private readonly isCounted: boolean;
  /** How finely floats divide the places near the middle. */
  private readonly grain: number;

  constructor(height: Height, isCounted: boolean, centre: number) {
    this.height = height;
    this.isCounted = isCounted;
    this.grain = isCounted ? 0 : 4 * Number.EPSILON * Math.abs(centre);
  }

  /** Takes in the distances from `from` up to but not including `to`, which becomes the unit. */
  extend(from: number, to: number): void {
    const ratio = this.unit / to;
    this.sums = this.sums.map((sum: number, order: number): number => timesPower(sum, ratio, order + +!this.isCounted));
    [this.unit, this.budget] = [to, BUDGET];
    this.add(from, to, undefined);
  }

  private add(from: number, to: number, sizes: readonly number[] | undefined): void {
    const { sums, unit, isCounted } = this;
    if (isCounted && to - from <= 2 * STEPS) {
      for (let i = 0; i < to - from; i++)
        for (let order = 0, term = this.height(from + i); order < 5; order++, term *= (from + i) / unit)
          sums[order] += term;
      return;
    }
    const whole = isCounted ? from + powerOfTwo(exponentOf(to - from)) : to;
    const [fine, coarse] = this.estimates(from, whole);
    const own = sizes ?? fine.map((part: number, order: number): number => Math.abs(part) + sums[order]);
    const isClose = (part: number, order: number): boolean =>
      !(Math.abs(part - coarse[order]) > TOLERANCE * own[order] + (this.grain / (whole - from)) * Math.abs(part));
    if (fine.every(isClose) || this.budget-- <= 0) {
      for (const order of ORDERS) sums[order] += fine[order];
    } else {
      this.add(from, from + (whole - from) / 2, own);
      this.add(from + (whole - from) / 2, whole, own);
    }
    if (whole < to) this.add(whole, to, own);
  }

  /**
   * By Romberg's method, with all the steps and with half of them. A sum over counts is the trapezoid sum at a step of
   * one count, so for them it extrapolates to that step and not to 0.
   */
  private estimates(from: number, to: number): number[][] {
    const { unit, isCounted } = this;
    const step = (to - from) / STEPS;
    const terms = new Float64Array(STEPS + 1);
    for (let i = 0; i <= STEPS; i++) terms[i] = this.height(from + i * step);
    const rules = [LEVELS, LEVELS - 1].map((levels: number): number[] =>
      rombergWeights(levels, +isCounted / (to - from)),
    );
    const results = rules.map((): number[] => ORDERS.map((): number => 0));
    for (const order of ORDERS) {
      for (let level = 0, stride = STEPS; level <= LEVELS; level++, stride /= 2) {
        let sum = (terms[0] + terms[STEPS]) / 2;
        for (let i = stride; i < STEPS; i += stride) sum += terms[i];
        const area = isCounted ? sum * stride * step + (terms[0] - terms[STEPS]) / 2 : sum * stride * (step / unit);
        for (let k = 0; k < 2; k++) results[k][order] += (rules[k][level] ?? 0) * area;
      }
      for (let i = 0; i <= STEPS; i++) terms[i] *= (from + i * step) / unit;
    }
    return results;
  }
}

/** Factor by factor, since the power alone could leave float64. */
function timesPower(value: number, factor: number, order: number): number {
  return order === 0 || value === 0 ? value : timesPower(value * factor, factor, order - 1);
}

/**
 * A side whose tail goes on as a power law from `left`, at its last panel, to an end that is `logReach` further out in
 * logarithms. Its moments may then be beyond float64 in the panel's unit, so they are given in their root mean square.
 */
function withFarEnd({ unit, sums }: Side, left: number, power: number, logReach: number): Pick<Side, "unit" | "sums"> {
  const logs = ORDERS.map((order: number): number => {
    const growth = (order - power) * logReach;
    const top = Math.max(growth, 0);
    const integral = growth === 0 ? logReach : -expm1(-Math.abs(growth)) / Math.abs(order - power);
    return top + log(order * (sums[order - 1] * exp(-top) + left * integral) - left * exp(growth - top));
  });
  const inUnit = (own: number, order: number): number => (order === 0 ? 0.5 : exp(own - (order * logs[2]) / 2));
  return { unit: exp(log(unit) + logs[2] / 2), sums: logs.map(inUnit) };
}

/** The probability on one side of the centre, and the moments of the distance there in some unit. */
function sideOf(form: Theory, centre: number, spread: number, way: number, power: number): Pick<Side, "unit" | "sums"> {
  const isCounted = isInteger(form);
  const end = way > 0 ? form.most : form.least;
  const height = isCounted
    ? (d: number): number => densityOf(form, centre + way * d)
    : (d: number): number => form.tails(centre + way * d)[+(way > 0)];
  const side = new Side(height, isCounted, centre);
  const reach = Math.min(Math.abs(end - centre) + +isCounted, Number.MAX_VALUE / (Number.isFinite(end) ? 1 : 4));
  const kinks = isCounted ? [] : inside(form.breaks(), form.least, form.most).flatMap(placesOf);
  // Before so far an end the tail underflows, while it still counts for a moment.
  const isFar = Number.isFinite(end) && power < 4.5 && power * (log(reach) - log(spread)) > 500;
  const isHeavy = isFar || (power < Infinity && !Number.isFinite(end));
  for (let from = +(isCounted && way < 0); from < reach && height(from) > 0; from = side.unit) {
    const stops = kinks.map((x: number): number => way * (x - centre)).filter((d: number): boolean => d > from);
    const to = Math.min(from + Math.max(from, spread), reach, ...stops);
    side.extend(from, to);
    if (isHeavy && to === 2 * from && Math.abs((height(to) / height(from)) * pow(2, power) - 1) < 1e-11) break;
  }
  if (isCounted) return side;
  // Beyond the last panel, a heavy tail is a power law.
  const left = isHeavy ? height(side.unit) : 0;
  if (isFar && left > 0) return withFarEnd(side, left, power, log(reach) - log(side.unit));
  const moment = (order: number): number =>
    order * (side.sums[order - 1] + (order < power ? left / (power - order) : 0));
  return { unit: side.unit, sums: ORDERS.map((order: number): number => (order === 0 ? 0.5 : moment(order))) };
}

/** For a form with at most one infinite end, towards which its tail falls as x^-tailPower. */
export function momentsOfPart(form: Theory, tailPower: number = Infinity): Moments {
  const { least, most } = form;
  const isCounted = isInteger(form);
  const power = Number.isFinite(least) && Number.isFinite(most) ? Infinity : tailPower;
  const diverging = most === Infinity ? Infinity : -Infinity;
  if (power <= 1) return { mean: diverging, sd: Infinity, skewness: NaN, kurtosis: NaN };
  const [middle, given] = form.start();
  const centre = clamp(middle, least, most);
  // Over a few floats, the tails are all rounding, and nothing tells the part from a uniform.
  if (!isCounted && most - least <= 16 * Number.EPSILON * Math.abs(centre))
    return momentsFrom(least + (most - least) / 2, ((most - least) * (most - least)) / 12, 0, 1.8);
  const spread = isCounted ? Math.max(Math.ceil(given), 2 * STEPS) : Math.max(given, Math.abs(centre) * 1e-15, 1e-300);
  const [below, above] = [-1, 1].map(
    (way: number): Pick<Side, "unit" | "sums"> => sideOf(form, centre, spread, way, tailPower),
  );
  const total = below.sums[0] + above.sums[0];
  const mean = (above.unit * above.sums[1] - below.unit * below.sums[1]) / total;
  if (power <= 2) return { mean: centre + mean, sd: Infinity, skewness: NaN, kurtosis: NaN };
  const unit = Math.max(below.unit * Math.sqrt(below.sums[2]), above.unit * Math.sqrt(above.sums[2]));
  if (unit === 0) return momentsFrom(centre, 0, NaN, NaN);
  const { sd, skewness, kurtosis } = momentsFromRaw(
    (order: number): number =>
      (timesPower(above.sums[order], above.unit / unit, order) +
        timesPower(below.sums[order], -below.unit / unit, order)) /
      total,
  );
  const shape = { skewness: power > 3 ? skewness : diverging, kurtosis: power > 4 ? kurtosis : Infinity };
  return moved({ mean, sd: unit * sd, ...shape }, centre);
}
