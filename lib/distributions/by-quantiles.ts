/** A normal or a log-normal that is stated by two of its quantiles: `low` and `high`, or `median` and `high`. */

import { FINITE, outOfRange, POSITIVE, type Rule, wrongType } from "../checks.js";
import { LEAST_NORMAL } from "../math/bits.js";
import { log } from "../math/elementary.js";
import { normalQuantile } from "../math/normal-quantile.js";
import type { Plan, Value } from "../plan/plan.js";
import * as v from "../plan/steps.js";
import type { Source } from "../samplers/source.js";
import type { Parameters } from "./distribution.js";
import { type Column, checkRules, type Family, type Parameter, type Prepared, rises } from "./family.js";

export interface QuantileOptions {
  /** With `high`, in place of the other parameters. A value is as likely to be below `low` as above `high`. */
  readonly low?: number;
  /** The upper end of the interval that starts at `low`, or with `median`, the value at `percentile`. */
  readonly high?: number;
  /** The probability of a value between `low` and `high`. Default 0.9. */
  readonly chance?: number;
  /** With `high`, in place of the other parameters: the 50th percentile. */
  readonly median?: number;
  /** Which percentile `high` is, when `median` is given. It must be above 50 and below 100. Default 95. */
  readonly percentile?: number;
}

/** One way to give two quantiles. The upper one is always `high`. */
export interface Form {
  readonly lower: string;
  /** The parameter that says which quantiles they are. */
  readonly level: Parameter;
  /** The largest distance between them at which the sd is finite for every level. */
  readonly widest: number;
  /** The mean and sd of the normal that has these quantiles. */
  solve(lower: number, high: number, level: number): [mean: number, sd: number];
  plan(lower: Value, high: Value, level: Value): [mean: Value, sd: Value];
}

const COVERAGE: Rule = { text: "a number from 0.001 to below 1", holds: (x: number): boolean => x >= 0.001 && x < 1 };
const PERCENTILE: Rule = { text: "a number above 50 and below 100", holds: (x: number): boolean => x > 50 && x < 100 };

const INTERVAL: Form = {
  lower: "low",
  level: { name: "chance", rule: COVERAGE, byDefault: 0.9 },
  widest: 1e305,
  solve: (low: number, high: number, chance: number): [number, number] => [
    low / 2 + high / 2,
    (low / 2 - high / 2) / normalQuantile((1 - chance) / 2),
  ],
  plan(low: Value, high: Value, chance: Value): [Value, Value] {
    const [from, to] = [v.div(low, 2), v.div(high, 2)];
    const sd = v.div(v.sub(from, to), v.normalQuantile(v.div(v.sub(1, chance), 2)));
    return [v.add(from, to), sd];
  },
};

const MEDIAN: Form = {
  lower: "median",
  level: { name: "percentile", rule: PERCENTILE, byDefault: 95 },
  widest: 1e290,
  solve: (median: number, high: number, percentile: number): [number, number] => [
    median,
    (median - high) / normalQuantile((100 - percentile) / 100),
  ],
  plan: (median: Value, high: Value, percentile: Value): [Value, Value] => [
    median,
    v.div(v.sub(median, high), v.normalQuantile(v.div(v.sub(100, percentile), 100))),
  ],
};

/** Throws for options that state the distribution a second time. */
export function refuseBeside(owner: string, options: object, names: readonly string[], others: string): void {
  for (const name of names) {
    const value = (options as Parameters)[name];
    if (value !== undefined) throw wrongType(owner, name, `left out with ${others}`, value);
  }
}

/** The form that the options use, if any. Throws if they also have one of the `usual` parameters, or the other form's. */
export function formIn(owner: string, options: QuantileOptions, usual: readonly string[]): Form | undefined {
  if (options.median !== undefined || options.percentile !== undefined) {
    refuseBeside(owner, options, [...usual, "low", "chance"], "median or percentile");
    return MEDIAN;
  }
  if (options.low === undefined && options.high === undefined && options.chance === undefined) return undefined;
  refuseBeside(owner, options, usual, "low, high or chance");
  return INTERVAL;
}

function solved(form: Form, lower: number, high: number, level: number, inLogs: boolean): [mean: number, sd: number] {
  return inLogs ? form.solve(log(lower), log(high), level) : form.solve(lower, high, level);
}

/** From a distribution's parameters, the mean and sd of the normal, or with `inLogs` of the logarithm. */
export function fromQuantiles(given: Readonly<Record<string, number>>, inLogs: boolean): [mean: number, sd: number] {
  const form = "median" in given ? MEDIAN : INTERVAL;
  return solved(form, given[form.lower], given.high, given[form.level.name], inLogs);
}

/** With no spread the result is the given value, which the exponential of its logarithm may miss by a rounding error. */
export function exactIfFixed(spread: number, given: number, drawn: number): number {
  return spread > 0 ? drawn : given;
}

/** A family of a mean and an sd, with the form's three parameters in their place. */
export function byQuantiles(base: Family, form: Form, inLogs: boolean): Family {
  const rule = inLogs ? POSITIVE : FINITE;
  const unlessFixed = (width: number, lower: number, x: number): number => (inLogs ? exactIfFixed(width, lower, x) : x);
  const family: Family = {
    ...base,
    parameters: [{ name: form.lower, rule }, { name: "high", rule }, form.level],
    check(lower: number, high: number, level: number): void {
      checkRules(family, lower, high, level);
      if (high >= lower && (inLogs || high - lower <= form.widest)) return;
      const limit = high < lower ? "" : `, by at most ${form.widest}`;
      throw outOfRange(base.name, "high", `at least ${form.lower} (${lower})${limit}`, high);
    },
    draw: (source: Source, channel: number, lower: number, high: number, level: number): number =>
      unlessFixed(high - lower, lower, base.draw(source, channel, ...solved(form, lower, high, level, inLogs))),
    steps(plan: Plan, channel: number, lower: Value, high: Value, level: Value): Value {
      if (!inLogs) return base.steps(plan, channel, ...form.plan(lower, high, level), 0, 0);
      const x = base.steps(plan, channel, ...form.plan(v.log(lower), v.log(high), level), 0, 0);
      return v.when(
        lower,
        high,
        (): Value => x,
        (): Value => lower,
      );
    },
    suits: (count: number, lower: Column, high: Column): boolean =>
      (inLogs ? lower.least >= LEAST_NORMAL : high.most - lower.least <= form.widest) &&
      rises(count, lower, high, 0, true),
    prepare(lower: number, high: number, level: number): Prepared {
      const [mean, sd] = solved(form, lower, high, level, inLogs);
      return {
        draw: (source: Source, channel: number): number =>
          unlessFixed(high - lower, lower, base.draw(source, channel, mean, sd)),
      };
    },
  };
  return family;
}

/** `byQuantiles` for one base family, which makes each form's family only once. */
export function formsOf(base: Family, inLogs: boolean): (form: Form) => Family {
  const made: Record<string, Family> = {};
  return (form: Form): Family => {
    made[form.lower] ??= byQuantiles(base, form, inLogs);
    return made[form.lower];
  };
}
