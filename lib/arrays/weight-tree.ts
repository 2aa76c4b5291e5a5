import { checkEach, checkNumber, integerIn, NON_NEGATIVE, outOfRange } from "../checks.js";
import { heapLimit } from "../host/node.js";
import { printAs } from "../inspect.js";
import { parsedIfText } from "../json-text.js";
import { SumTree } from "./sum-tree.js";

/** Registered, so that the `import` and `require` copies of topfloor accept each other's trees. */
const SUMS: unique symbol = /* @__PURE__ */ Symbol.for("topfloor.sums.3");

/** Weights that change, for `pick` and `pickMany`. A pick and a change each take time in log n. */
export class WeightTree {
  readonly #sums: SumTree;

  /** It copies the weights, or reads their JSON text. All may be 0, until a pick. */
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

  get length(): number {
    return this.#sums.length;
  }

  /** The sum of the present weights, whatever they were before. */
  get total(): number {
    return this.#sums.total;
  }

  get(i: number): number {
    this.#checkIndex("WeightTree.get", i);
    return this.#sums.nodes[i];
  }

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

  /** The weights, which the constructor takes again. */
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
