import { checkEach, checkNumber, integerIn, NON_NEGATIVE, outOfRange } from "../checks.js";
import { heapLimit } from "../host/node.js";
import { printAs } from "../inspect.js";
import { parsedIfText } from "../json-text.js";
import { SumTree } from "./sum-tree.js";

/** Registered, so that the `import` and `require` copies of topfloor accept each other's trees. */
const SUMS: unique symbol = /* @__PURE__ */ Symbol.for("topfloor.sums.3");

/**
 * Weights that change one at a time, for `pick` and `pickMany`. A pick and a change each take O(log n) time.
 *
 * @example
 * const weights = new WeightTree([1, 1, 0]).set(0, 0);
 * new Random(1).pick(3, { weights }); // 1
 */
export class WeightTree {
  readonly #sums: SumTree;

  /** Copies `weights`, which may also be their JSON text. They may all be 0, as long as nothing is picked. */
  constructor(weights: ArrayLike<number> | string) {
    const given =
      typeof weights === "string"
        ? parsedIfText("WeightTree", weights, Math.min(heapLimit() / 16, Number.MAX_VALUE))
        : weights;
    this.#sums = new SumTree(checkEach("WeightTree", "weights", given, NON_NEGATIVE));
    if (this.total === Infinity) throw outOfRange("WeightTree", "the total of weights", "finite", this.total);
    Object.defineProperty(this, SUMS, { value: this.#sums });
    printAs("WeightTree", WeightTree.prototype, WeightTree.#figuresOf);
  }

  /** The number of weights. */
  get length(): number {
    return this.#sums.length;
  }

  /** The sum of the weights. Rounding errors do not build up in it as they change. */
  get total(): number {
    return this.#sums.total;
  }

  /** The weight at index `i`. */
  get(i: number): number {
    this.#checkIndex("WeightTree.get", i);
    return this.#sums.nodes[i];
  }

  /** Sets the `weight` at index `i`, and returns the tree. */
  set(i: number, weight: number): this {
    const sums = this.#sums;
    this.#checkIndex("WeightTree.set", i);
    if (!(Number.isFinite(weight) && weight >= 0)) checkNumber("WeightTree.set", "weight", weight, NON_NEGATIVE);
    const before = sums.nodes[i];
    sums.set(i, weight);
    if (sums.total < Infinity) return this;
    sums.set(i, before);
    throw outOfRange("WeightTree.set", "weight", "small enough to keep the total finite", weight);
  }

  /** The weights as a plain array, which the constructor accepts. */
  toJSON(): number[] {
    return Array.from(this.#sums.nodes.subarray(0, this.length));
  }

  static #figuresOf(tree: WeightTree): object {
    return { length: tree.length, total: tree.total, weights: tree.#sums.nodes.subarray(0, tree.length) };
  }

  #checkIndex(owner: string, i: number): void {
    if (!(Number.isInteger(i) && i >= 0 && i < this.#sums.length))
      checkNumber(owner, "i", i, integerIn(0, this.length - 1));
  }
}

/** Undefined for anything but a WeightTree. */
export function sumsOf(weights: unknown): SumTree | undefined {
  return (weights as { [SUMS]?: SumTree } | null)?.[SUMS];
}
