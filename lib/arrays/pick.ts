/** Picks of indices. Each takes one position. */
import {
  checkChoice,
  checkNumber,
  checkOptions,
  checkWeights,
  integerIn,
  isList,
  outOfRange,
  type Rule,
  wrongType,
} from "../checks.js";
import { powerOfTwo } from "../math/bits.js";
import { drawInteger } from "../samplers/integer.js";
import type { EngineSource } from "../source/engine-source.js";
import { pickSparsely, shuffleLast } from "./shuffle.js";

export interface PickOptions {
  /** Each item's relative chance. Default: all equal. */
  readonly weights?: ArrayLike<number>;
}

export interface PickManyOptions extends PickOptions {
  /** Whether an item may be picked again. Default false. */
  readonly replace?: boolean;
}

const COUNT: Rule = /* @__PURE__ */ integerIn(0, 9007199254740991);
const PICKS: Rule = /* @__PURE__ */ integerIn(0, 100_000_000);
/** Under a sum this small, its product with a uniform would lose bits. */
const LEAST_TOTAL = 1e-280;

/** The number of items, which may be given as that number. */
function sizeOf(owner: string, items: unknown): number {
  if (isList(items)) return items.length;
  if (typeof items !== "number") throw wrongType(owner, "items", "an array, a typed array or a count", items);
  return checkNumber(owner, "items", items, COUNT);
}

/** The power of two that makes a sum of weights safe. */
function scaleFor(total: number): number {
  return total < LEAST_TOTAL ? powerOfTwo(900) : total === Infinity ? powerOfTwo(-64) : 1;
}

function sumOf(weights: ArrayLike<number>, scale: number): number {
  let total = 0;
  for (let i = 0; i < weights.length; i++) {
    const weight = weights[i];
    if (!(typeof weight === "number" && weight >= 0 && weight < Infinity)) return NaN;
    total += scale * weight;
  }
  return total;
}

/** Returns their sum. */
function checkPickWeights(owner: string, weights: ArrayLike<number>, size: number): number {
  const total = isList(weights) ? sumOf(weights, 1) : NaN;
  if (!(total > 0)) checkWeights(owner, "weights", weights);
  if (weights.length !== size) throw outOfRange(owner, "weights", `as many as the items, ${size}`, weights);
  return total;
}

/** By one pass over the weights, after the one that checks them. */
export function pickOne(source: EngineSource, items: unknown, weights: ArrayLike<number> | undefined): number {
  const size = sizeOf("pick", items);
  if (size === 0) throw outOfRange("pick", "items", "at least one item", items);
  if (weights === undefined) return source.end(drawInteger(source, 0, size));
  const total = checkPickWeights("pick", weights, size);
  const scale = scaleFor(total);
  const place = source.end(source.uniform(0)) * (scale === 1 ? total : sumOf(weights, scale));
  let i = 0;
  for (let sum = scale * weights[0]; sum <= place && i + 1 < size; sum += scale * weights[i]) i++;
  return i;
}

/** Each node is the sum of its two children, and the leaves are the weights. */
class SumTree {
  readonly #weights: Float64Array;
  readonly #sums: Float64Array;
  readonly #leaves: number;

  constructor(weights: ArrayLike<number>) {
    this.#weights = new Float64Array(weights);
    this.#leaves = powerOfTwo(32 - Math.clz32(weights.length - 1));
    this.#sums = new Float64Array(2 * this.#leaves);
    this.#build();
  }

  indexAt(uniform: number): number {
    const sums = this.#sums;
    let node = 1;
    for (let place = uniform * sums[1]; node < this.#leaves; ) {
      // Rounding must not lead into a part without weight.
      const right = +(place >= sums[2 * node]) & +(sums[2 * node + 1] > 0);
      place -= right * sums[2 * node];
      node = 2 * node + right;
    }
    return node - this.#leaves;
  }

  /** Sums are made again rather than reduced, so that a huge weight leaves no rounding behind. */
  remove(index: number): void {
    const sums = this.#sums;
    this.#weights[index] = 0;
    sums[this.#leaves + index] = 0;
    for (let node = (this.#leaves + index) >>> 1; node > 0; node >>>= 1)
      sums[node] = sums[2 * node] + sums[2 * node + 1];
    if (sums[1] < LEAST_TOTAL) this.#build();
  }

  #build(): void {
    const [sums, weights] = [this.#sums, this.#weights];
    // Twice the sum, since sums in another order may round higher.
    const scale = scaleFor(2 * sumOf(weights, 1));
    for (let i = 0; i < weights.length; i++) sums[this.#leaves + i] = scale * weights[i];
    for (let node = this.#leaves - 1; node > 0; node--) sums[node] = sums[2 * node] + sums[2 * node + 1];
  }
}

function pickWeighted(
  source: EngineSource,
  size: number,
  count: number,
  weights: ArrayLike<number>,
  replace: boolean,
): number[] {
  checkPickWeights("pickMany", weights, size);
  let possible = 0;
  for (let i = 0; i < size; i++) possible += +(weights[i] > 0);
  if (!replace && count > possible)
    throw outOfRange("pickMany", "k", `at most the number of weights > 0, ${possible}, without replacement`, count);
  const tree = new SumTree(weights);
  const picks = new Array<number>(count);
  for (let i = 0; i < count; i++) {
    picks[i] = tree.indexAt(source.end(source.uniform(0)));
    if (!replace && i + 1 < count) tree.remove(picks[i]);
  }
  return picks;
}

/** In the order in which they were picked. */
export function pickSeveral(source: EngineSource, items: unknown, count: number, options: PickManyOptions): number[] {
  const size = sizeOf("pickMany", items);
  const { weights, replace = false } = checkOptions("pickMany", options, ["weights", "replace"]);
  checkNumber("pickMany", "k", count, PICKS);
  checkChoice("pickMany", "replace", replace, [true, false]);
  if (count > size && (!replace || size === 0))
    throw outOfRange(
      "pickMany",
      "k",
      `at most the number of items, ${size}${replace ? "" : ", without replacement"}`,
      count,
    );
  source.checkRoom(count);
  if (weights !== undefined && (size > 0 || weights?.length !== 0))
    return pickWeighted(source, size, count, weights, replace);
  if (!replace && count < size / 8) return pickSparsely(source, size, count);
  const picks = new Array<number>(count);
  if (replace) {
    for (let i = 0; i < count; i++) picks[i] = source.end(drawInteger(source, 0, size));
    return picks;
  }
  const all = new Int32Array(size);
  for (let i = 0; i < size; i++) all[i] = i;
  shuffleLast(source, all, count);
  for (let i = 0; i < count; i++) picks[i] = all[size - 1 - i];
  return picks;
}
