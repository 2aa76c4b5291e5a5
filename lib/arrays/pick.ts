/** Picks of items, or of the numbers below a count. Each takes one position. */
import {
  COUNT,
  checkChoice,
  checkEach,
  checkHeap,
  checkNumber,
  checkOptions,
  integerIn,
  isList,
  NON_NEGATIVE,
  outOfRange,
  type Rule,
  SHORT_LIST,
  wrongType,
} from "../checks.js";
import { Law, NO_SLOT, REAL_LINE } from "../distributions/law.js";
import { TWO_32 } from "../math/bits.js";
import type { Plan, Value } from "../plan/plan.js";
import { uniformSampler } from "../plan/sampler.js";
import type { Source } from "../samplers/source.js";
import type { EngineSource } from "../source/engine-source.js";
import { borrowChunk, fillValues, returnChunk } from "./fill.js";
import { drawIndex, drawIndices, isPlanned } from "./indices.js";
import { pickSparsely, shuffleLast } from "./shuffle.js";
import { LEAST_TOTAL, replaceByIndices, SMALL_SCALE, SumTree } from "./sum-tree.js";
import { sumsOf, type WeightTree } from "./weight-tree.js";

/** The options of `pick`. */
export interface PickOptions {
  /** Each item's relative probability. Default: all equal. */
  readonly weights?: ArrayLike<number> | WeightTree;
}

/** The options of `pickMany`. */
export interface PickManyOptions extends PickOptions {
  /** Whether an item may be picked again. Default false. */
  readonly replace?: boolean;
}

export type Items = ArrayLike<unknown> | number;

const PICKS: Rule = /* @__PURE__ */ integerIn(0, 100_000_000);
/** Beyond this length, V8 stores a `new Array(n)` as a slow hash table. */
const LONGEST_NEW_ARRAY = 0x1000000;

/** The number of items, which may be given as that number. */
export function sizeOf(owner: string, items: unknown): number {
  if (isList(items)) return items.length;
  if (typeof items !== "number") throw wrongType(owner, "items", "an array, a typed array or a count", items);
  return checkNumber(owner, "items", items, COUNT);
}

/** The power of two by which to scale weights, so that their sum neither overflows nor loses precision. */
function scaleFor(total: number): number {
  return total < LEAST_TOTAL ? SMALL_SCALE : total === Infinity ? 1 / TWO_32 / TWO_32 : 1;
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

function refuseWeights(owner: string, weights: unknown, total: number, size: number): never {
  const tree = sumsOf(weights);
  if (tree === undefined) checkEach(owner, "weights", weights, NON_NEGATIVE);
  if (total > 0) throw outOfRange(owner, "weights", `as many as the items, ${size}`, tree?.length ?? weights);
  throw outOfRange(owner, "weights", `${tree ? "a tree" : "an array"} with a weight > 0`, tree?.total ?? weights);
}

/** Returns their sum. */
function checkList(owner: string, weights: ArrayLike<number>, size: number): number {
  const total = isList(weights) ? sumOf(weights, 1) : NaN;
  return total > 0 && weights.length === size ? total : refuseWeights(owner, weights, total, size);
}

/** If nothing is to be picked, the weights may all be 0. */
function checkUnused(weights: unknown, size: number): void {
  const { length } = sumsOf(weights) ?? checkEach("pickMany", "weights", weights, NON_NEGATIVE);
  if (length !== size) refuseWeights("pickMany", weights, 1, size);
}

/** Undefined if the weights are not a WeightTree. */
function checkTree(owner: string, weights: unknown, size: number): SumTree | undefined {
  const tree = Array.isArray(weights) ? undefined : sumsOf(weights);
  return tree === undefined || (tree.total > 0 && tree.length === size)
    ? tree
    : refuseWeights(owner, weights, tree.total, size);
}

/** Picks one index by a linear scan, after a first pass that checks and sums the weights. */
function pickByList(source: EngineSource, weights: ArrayLike<number>, size: number): number {
  const total = checkList("pick", weights, size);
  const scale = scaleFor(total);
  const place = source.end(source.uniform(0)) * (scale === 1 ? total : sumOf(weights, scale));
  let i = 0;
  for (let sum = scale * weights[0]; sum <= place && i + 1 < size; sum += scale * weights[i]) i++;
  return i;
}

export function pickIndex(source: EngineSource, items: unknown, options: PickOptions | undefined): number {
  const weights = options === undefined ? undefined : checkOptions("pick", options, ["weights"]).weights;
  const size = sizeOf("pick", items);
  if (size === 0) throw outOfRange("pick", "items", "at least one item", items);
  if (weights === undefined) return drawIndex(source, size);
  const tree = checkTree("pick", weights, size);
  return tree === undefined
    ? pickByList(source, weights as ArrayLike<number>, size)
    : tree.indexAt(source.end(source.uniform(0)));
}

/** Builds a new tree from the weights. Weights whose sum could overflow are scaled down. */
function treeOf(weights: ArrayLike<number>, total: number): SumTree {
  // The test uses twice the sum, because the tree adds in another order and may round higher.
  if (2 * total < Infinity) return new SumTree(weights);
  return new SumTree(Float64Array.from(weights, (weight: number): number => scaleFor(Infinity) * weight));
}

/** Picks take the engine's own uniform, even where a preset has another for `random()`. */
const ENGINE_UNIFORM: Law = /* @__PURE__ */ new Law({
  kind: "steps",
  range: REAL_LINE,
  draw: (source: Source, channel: number): number => source.uniform(channel),
  steps: (plan: Plan, channel: number): Value => plan.sample(uniformSampler, channel),
  slot: NO_SLOT,
  isLight: true,
});

function pickWeighted(
  source: EngineSource,
  size: number,
  picks: Float64Array,
  count: number,
  given: unknown,
  replace: boolean,
): void {
  let tree = checkTree("pickMany", given, size);
  if (tree === undefined || !replace) {
    const weights = tree?.nodes.subarray(0, size) ?? (given as ArrayLike<number>);
    tree = treeOf(weights, checkList("pickMany", weights, size));
    if (!replace) {
      pickDistinct(source, weights, tree, picks, count);
      return;
    }
  }
  if (isPlanned(source, count)) fillValues(source, ENGINE_UNIFORM, picks, count, 1);
  else for (let i = 0; i < count; i++) picks[i] = source.end(source.uniform(0));
  replaceByIndices(tree, picks, count);
}

function pickDistinct(
  source: EngineSource,
  weights: ArrayLike<number>,
  first: SumTree,
  picks: Float64Array,
  count: number,
): void {
  let possible = 0;
  for (let i = 0; i < weights.length && possible < count; i++) possible += +(weights[i] > 0);
  if (count > possible)
    throw outOfRange("pickMany", "k", `at most the number of weights > 0, ${possible}, without replacement`, count);
  for (let i = 0, tree = first, mayBeScaled = first.total > 1e280; i < count; i++) {
    if (mayBeScaled && tree.total < LEAST_TOTAL) {
      // Scaling down may have rounded the weights that are left.
      const left = Float64Array.from(weights);
      for (let j = 0; j < i; j++) left[picks[j]] = 0;
      [tree, mayBeScaled] = [new SumTree(left), false];
    }
    const index = tree.indexAt(source.end(source.uniform(0)));
    picks[i] = index;
    tree.set(index, 0);
  }
}

function pickDensely(source: EngineSource, size: number, picks: Float64Array, count: number): void {
  const all = new Int32Array(size);
  for (let i = 0; i < size; i++) all[i] = i;
  shuffleLast(source, all, count);
  for (let i = 0; i < count; i++) picks[i] = all[size - 1 - i];
}

/**
 * Each kind of array has a loop of its own. A loop that had seen every kind would allocate a heap number for each item.
 */
function itemsAt(items: Items, picks: Float64Array, from: number, count: number): unknown[] {
  if (typeof items === "number") {
    const numbers = new Array<number>(count);
    for (let i = 0; i < count; i++) numbers[i] = items <= 0x7fffffff ? picks[from + i] | 0 : picks[from + i];
    return numbers;
  }
  if (items instanceof Float64Array) {
    const numbers = new Array<number>(count);
    for (let i = 0; i < count; i++) numbers[i] = items[picks[from + i] >>> 0];
    return numbers;
  }
  const chosen = new Array<unknown>(count);
  for (let i = 0; i < count; i++) chosen[i] = items[picks[from + i] >>> 0];
  return chosen;
}

function itemsInPieces(items: Items, picks: Float64Array, count: number): unknown[] {
  const pieces: unknown[][] = [];
  for (let from = 0; from < count; from += LONGEST_NEW_ARRAY)
    pieces.push(itemsAt(items, picks, from, Math.min(count - from, LONGEST_NEW_ARRAY)));
  return pieces[0].concat(...pieces.slice(1));
}

/** In the order in which they were picked. */
export function pickSeveral(
  source: EngineSource,
  items: Items,
  count: number,
  options: PickManyOptions | undefined,
): unknown[] {
  const size = sizeOf("pickMany", items);
  const weights = options === undefined ? undefined : checkOptions("pickMany", options, ["weights", "replace"]).weights;
  const replace =
    options?.replace === undefined ? false : checkChoice("pickMany", "replace", options.replace, [true, false]);
  if (!(Number.isInteger(count) && count >= 0 && count <= SHORT_LIST)) {
    checkHeap("pickMany", "k", checkNumber("pickMany", "k", count, PICKS), (): number => 8);
  }
  if (count > size && (!replace || size === 0))
    throw outOfRange(
      "pickMany",
      "k",
      `at most the number of items, ${size}${replace ? "" : ", without replacement"}`,
      count,
    );
  source.checkRoom(count);
  const picks = borrowChunk(count);
  if (weights !== undefined && count === 0) checkUnused(weights, size);
  else if (weights !== undefined) pickWeighted(source, size, picks, count, weights, replace);
  else if (replace) drawIndices(source, size, 0, picks, count);
  else if (count < size / 8) pickSparsely(source, size, picks, count);
  else pickDensely(source, size, picks, count);
  const chosen = count <= LONGEST_NEW_ARRAY ? itemsAt(items, picks, 0, count) : itemsInPieces(items, picks, count);
  returnChunk(picks);
  return chosen;
}
