/**
 * A count of the work that theories have done, in calls of a cheap distribution function. Unlike a clock, it reads the
 * same on every machine. Only what can cost many such calls is counted.
 */

const count: Float64Array = /* @__PURE__ */ new Float64Array(1);

export function spend(calls: number): void {
  count[0] += calls;
}

export function spent(): number {
  return count[0];
}
