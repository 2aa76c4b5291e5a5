/**
 * A count of the work that theories do, in calls of a cheap distribution function. Unlike a clock, it reads the same on
 * every machine. Only what can cost many such calls is counted.
 */

/** The work that is left. It has no end, except while `hasBudgetFor` runs. */
const left: Float64Array = /* @__PURE__ */ Float64Array.of(Infinity);
const SPENT: object = {};

export function spend(calls: number): void {
  left[0] -= calls;
  if (left[0] < 0) throw SPENT;
}

/** Runs until it is done, or has spent the budget. It may ask how much is left. */
export function hasBudgetFor(budget: number, run: (left: () => number) => void): boolean {
  left[0] = budget;
  try {
    run((): number => left[0]);
    return true;
  } catch (error) {
    if (error !== SPENT) throw error;
    return false;
  } finally {
    left[0] = Infinity;
  }
}
