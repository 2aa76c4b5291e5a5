/** A normal, or a log-normal's logarithm, stated as the central interval that holds a value with some chance. */

import { FINITE, outOfRange, POSITIVE, type Rule, wrongType } from "../checks.js";
import { LEAST_NORMAL } from "../math/bits.js";
import { log } from "../math/elementary.js";
import { normalQuantile } from "../math/normal-quantile.js";
import type { Plan, Value } from "../plan/plan.js";
import * as v from "../plan/steps.js";
import type { Source } from "../samplers/source.js";
import type { Parameters } from "./distribution.js";
import { type Column, checkRules, type Family, type Prepared, rises } from "./family.js";

export interface IntervalOptions {
  /** With `high`, in place of the other parameters: a value is as likely to lie below `low` as above `high`. */
  readonly low?: number;
  readonly high?: number;
  /** The chance of a value between them. Default 0.9. */
  readonly chance?: number;
}

const COVERAGE: Rule = { text: "a number from 0.001 to below 1", holds: (x: number): boolean => x >= 0.001 && x < 1 };
/** Within this, the sd is finite at the least chance. */
const WIDEST = 1e305;

export function isInterval({ low, high, chance }: IntervalOptions): boolean {
  return low !== undefined || high !== undefined || chance !== undefined;
}

/** Refuses options that state the distribution a second time. */
export function refuseBeside(owner: string, options: object, names: readonly string[], others: string): void {
  for (const name of names) {
    const value = (options as Parameters)[name];
    if (value !== undefined) throw wrongType(owner, name, `left out with ${others}`, value);
  }
}

/** The mean and sd of the normal, or with `inLogs` of the logarithm. */
export function fromInterval(low: number, high: number, chance: number, inLogs: boolean): [mean: number, sd: number] {
  const [from, to] = inLogs ? [log(low) / 2, log(high) / 2] : [low / 2, high / 2];
  return [from + to, (from - to) / normalQuantile((1 - chance) / 2)];
}

/** Without any spread the value is the given one, which the exponential of its logarithm may miss. */
export function exactIfFixed(spread: number, given: number, drawn: number): number {
  return spread > 0 ? drawn : given;
}

/** A family of a mean and an sd, with `low`, `high` and `chance` in their place. */
export function byInterval(base: Family, inLogs: boolean): Family {
  const rule = inLogs ? POSITIVE : FINITE;
  const unlessFixed = (width: number, low: number, x: number): number => (inLogs ? exactIfFixed(width, low, x) : x);
  const family: Family = {
    ...base,
    parameters: [
      { name: "low", rule },
      { name: "high", rule },
      { name: "chance", rule: COVERAGE, byDefault: 0.9 },
    ],
    check(low: number, high: number, chance: number): void {
      checkRules(family, low, high, chance);
      if (high < low || (!inLogs && high - low > WIDEST))
        throw outOfRange(base.name, "high", `at least low (${low})${high < low ? "" : `, by at most ${WIDEST}`}`, high);
    },
    draw: (source: Source, channel: number, low: number, high: number, chance: number): number =>
      unlessFixed(high - low, low, base.draw(source, channel, ...fromInterval(low, high, chance, inLogs))),
    steps(plan: Plan, channel: number, low: Value, high: Value, chance: Value): Value {
      const [from, to] = [low, high].map((end: Value): Value => v.div(inLogs ? v.log(end) : end, 2));
      const sd = v.div(v.sub(from, to), v.normalQuantile(v.div(v.sub(1, chance), 2)));
      const x = base.steps(plan, channel, v.add(from, to), sd, 0, 0);
      return inLogs
        ? v.when(
            low,
            high,
            (): Value => x,
            (): Value => low,
          )
        : x;
    },
    suits: (count: number, low: Column, high: Column): boolean =>
      (inLogs ? low.least >= LEAST_NORMAL : high.most - low.least <= WIDEST) && rises(count, low, high, 0, true),
    prepare(low: number, high: number, chance: number): Prepared {
      const [mean, sd] = fromInterval(low, high, chance, inLogs);
      return {
        draw: (source: Source, channel: number): number =>
          unlessFixed(high - low, low, base.draw(source, channel, mean, sd)),
      };
    },
  };
  return family;
}
