import { checkNumbers, checkOptions, NON_NEGATIVE, outOfRange } from "../checks.js";
import type { Source } from "../engines/source.js";
import type { Batch } from "../samplers/batch.js";
import { Plan } from "../samplers/plan.js";
import { uniformSampler } from "../samplers/sampler.js";
import { type Distribution, distribution, type Law, type Range } from "./distribution.js";
import { IntegerLaw } from "./integer.js";

export interface CategoricalOptions {
  /** Each category's relative chance. They need not sum to 1. */
  readonly weights: ArrayLike<number>;
}

/** Walker's (1977) alias method, with Vose's (1991) linear set-up. */
class AliasLaw implements Law {
  readonly range: Range;
  readonly #column: IntegerLaw;
  /** The chance that a column gives its own category rather than its alias. */
  readonly #keep: number[];
  readonly #alias: number[];

  constructor(weights: readonly number[], largest: number) {
    this.#column = new IntegerLaw(0, weights.length);
    this.range = this.#column.range;
    const total = weights.reduce((sum: number, weight: number): number => sum + weight / largest, 0);
    const keep = weights.map((weight: number): number => ((weight / largest) * weights.length) / total);
    // A column left over by rounding falls back on the likeliest category, never on one of weight 0.
    const alias = new Array<number>(weights.length).fill(weights.indexOf(largest));
    const short: number[] = [];
    const tall: number[] = [];
    for (let i = 0; i < keep.length; i++) (keep[i] < 1 ? short : tall).push(i);
    while (short.length > 0 && tall.length > 0) {
      const taker = short.pop() as number;
      const giver = tall[tall.length - 1];
      alias[taker] = giver;
      keep[giver] = keep[giver] + keep[taker] - 1;
      if (keep[giver] < 1) short.push(tall.pop() as number);
    }
    this.#keep = keep;
    this.#alias = alias;
  }

  draw(source: Source): number {
    const column = this.#column.draw(source);
    source.nextChannel();
    return source.uniform() < this.#keep[column] ? column : this.#alias[column];
  }

  drawBatch(batch: Batch): Float64Array {
    const values = this.#column.drawBatch(batch);
    const heights = batch.draws(new Plan(uniformSampler), 1);
    const keep = this.#keep;
    const alias = this.#alias;
    for (let i = 0, { count } = batch; i < count; i++) {
      const column = values[i] | 0;
      // Arithmetic, since a branch here would often be mispredicted.
      values[i] = alias[column] + +(heights[i] < keep[column]) * (column - alias[column]);
    }
    return values;
  }
}

/** An index into `weights`, with a chance proportional to its weight. */
export function categorical(options: CategoricalOptions): Distribution {
  const weights = checkNumbers(
    "categorical",
    "weights",
    checkOptions("categorical", options, ["weights"]).weights,
    NON_NEGATIVE,
  );
  const largest = weights.reduce((most: number, weight: number): number => Math.max(most, weight), 0);
  if (largest === 0) throw outOfRange("categorical", "weights", "an array with a weight > 0", weights);
  return distribution("categorical", { weights }, new AliasLaw(weights, largest));
}
