import { COUNT, outOfRange } from "../checks.js";
import { OVERLAP } from "../plan/operations.js";
import type { Plan, Value } from "../plan/plan.js";
import * as v from "../plan/steps.js";
import { byGuideTable } from "../samplers/guide-table.js";
import type { Source } from "../samplers/source.js";
import { drawOverlap, isInverted, largestOverlap, overlapRatio, probabilityOfNone } from "../samplers/urn.js";
import { type Column, checkRules, type Family, type Maker, makerOf, type Prepared } from "./family.js";
import { type Bounds, integersIn, type Range } from "./law.js";

/** The options of `hypergeometric`. */
export interface HypergeometricOptions {
  /** The number of items of the kind that is counted. */
  readonly good: number;
  /** The number of other items. */
  readonly bad: number;
  /** How many are taken, without replacement. */
  readonly draws: number;
}

/** The same urn, seen so that both the marked and the taken are at most half. */
function folded(good: number, bad: number, draws: number): [marked: number, taken: number, total: number] {
  return [Math.min(good, bad), Math.min(draws, good + bad - draws), good + bad];
}

/** The number of good ones that an overlap in that urn stands for. */
function unfolded(overlap: number, good: number, bad: number, draws: number): number {
  const taken = Math.min(draws, good + bad - draws);
  const goodTaken = good > bad ? taken - overlap : 0 + overlap;
  return draws > taken ? good - goodTaken : goodTaken;
}

function refuse(good: number, bad: number, draws: number): void {
  checkRules(HYPERGEOMETRIC, good, bad, draws);
  if (!COUNT.holds(good + bad)) throw outOfRange("hypergeometric", "bad", `at most 2^53 - 1 less good (${good})`, bad);
  throw outOfRange("hypergeometric", "draws", `at most good + bad (${good + bad})`, draws);
}

export const HYPERGEOMETRIC: Family = {
  name: "hypergeometric",
  parameters: [
    { name: "good", rule: COUNT },
    { name: "bad", rule: COUNT },
    { name: "draws", rule: COUNT },
  ],
  check(good: number, bad: number, draws: number): void {
    const areCounts =
      Number.isSafeInteger(good) &&
      Number.isSafeInteger(bad) &&
      Number.isSafeInteger(draws) &&
      good >= 0 &&
      bad >= 0 &&
      draws >= 0;
    if (!(areCounts && good + bad <= Number.MAX_SAFE_INTEGER && draws <= good + bad)) refuse(good, bad, draws);
  },
  range(good: number, bad: number, draws: number): Range {
    const first = unfolded(0, good, bad, draws);
    const last = unfolded(largestOverlap(...folded(good, bad, draws)), good, bad, draws);
    return integersIn(Math.min(first, last), Math.max(first, last));
  },
  cover: (good: Bounds, _: Bounds, draws: Bounds): Range => integersIn(0, Math.min(good.most, draws.most)),
  draw(source: Source, channel: number, good: number, bad: number, draws: number): number {
    const total = good + bad;
    const overlap = drawOverlap(source, channel, Math.min(good, bad), Math.min(draws, total - draws), total);
    return unfolded(overlap, good, bad, draws);
  },
  steps(plan: Plan, channel: number, good: Value, bad: Value, draws: Value): Value {
    const total = v.add(good, bad);
    const taken = v.lesser(draws, v.sub(total, draws));
    const overlap = plan.step(OVERLAP, undefined, [v.lesser(good, bad), taken, total], channel);
    const goodTaken = v.ifBelow(bad, good, v.sub(v.add(taken, 0), overlap), overlap);
    return v.when(
      taken,
      draws,
      (): Value => v.sub(good, goodTaken),
      (): Value => goodTaken,
    );
  },
  suits(count: number, good: Column, bad: Column, draws: Column): boolean {
    for (let i = 0; i < count; i++)
      if (draws.elements[i & draws.mask] > good.elements[i & good.mask] + bad.elements[i & bad.mask]) return false;
    return good.most + bad.most <= Number.MAX_SAFE_INTEGER;
  },
  prepare(good: number, bad: number, draws: number): Prepared | undefined {
    const [marked, taken, total] = folded(good, bad, draws);
    const offset = unfolded(0, good, bad, draws);
    const sign = unfolded(1, good, bad, draws) - offset;
    if (!isInverted(marked, taken, total)) return undefined;
    const ratio = (k: number): number => overlapRatio(k, marked, taken, total);
    return byGuideTable(
      probabilityOfNone(marked, taken, total),
      ratio,
      largestOverlap(marked, taken, total),
      offset,
      sign,
    );
  },
};

/**
 * The hypergeometric distribution: the number of good items among `draws` that are taken without replacement from
 * `good` good items and `bad` bad ones.
 */
export const hypergeometric: Maker<HypergeometricOptions> = /* @__PURE__ */ makerOf(HYPERGEOMETRIC);
