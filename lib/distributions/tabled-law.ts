import type { GuideTable } from "../samplers/guide-table.js";
import type { Plan, Value } from "../plan/plan.js";
import type { Source } from "../samplers/source.js";
import * as v from "../plan/steps.js";
import { type Draw, Law, type Range, type Steps } from "./law.js";

/** How many draws repay a guide table. */
const UNTABLED_DRAWS = 32;

/**
 * offset + sign * a count that is found by inversion. `draw` gives such values alone, and serves until a table pays.
 * `steps` serves a plan that cannot retry.
 */
export function tabledLaw(
  range: Range,
  offset: number,
  sign: number,
  tabulate: () => GuideTable,
  draw: Draw,
  steps?: Steps,
): Law {
  let table: GuideTable | undefined;
  let draws = 0;
  return new Law(
    range,
    (source: Source, channel: number): number => {
      if (table === undefined && ++draws < UNTABLED_DRAWS) return draw(source, channel, 0);
      table ??= tabulate();
      return offset + sign * table.draw(source, channel);
    },
    (plan: Plan, channel: number): Value => {
      if (plan.isShared && steps !== undefined) return steps(plan, channel);
      table ??= tabulate();
      const count = table.plan(plan, channel);
      return offset === 0 && sign === 1 ? count : v.affine(offset, sign, count);
    },
  );
}
