import type { Source } from "../engines/source.js";
import type { Batch } from "../samplers/batch.js";
import type { CountInversion } from "../samplers/count-inversion.js";
import type { TransformedRejection } from "../samplers/transformed-rejection.js";
import { integersIn, type Law, type Range } from "./distribution.js";

/** A law of counts from either sampler; `flipFrom`, if given, turns failures into successes. */
export class CountLaw implements Law {
  readonly range: Range;
  readonly #sampler: CountInversion | TransformedRejection;
  readonly #flipFrom: number | undefined;

  constructor(sampler: CountInversion | TransformedRejection, most: number, flipFrom?: number) {
    this.range = flipFrom === undefined ? integersIn(0, most) : integersIn(flipFrom - most, flipFrom);
    this.#sampler = sampler;
    this.#flipFrom = flipFrom;
  }

  draw(source: Source): number {
    const k = this.#sampler.draw(source);
    return this.#flipFrom === undefined ? k : this.#flipFrom - k;
  }

  drawBatch(batch: Batch): Float64Array {
    const values = this.#sampler.drawBatch(batch);
    const from = this.#flipFrom;
    if (from !== undefined) for (let i = 0, { count } = batch; i < count; i++) values[i] = from - values[i];
    return values;
  }
}
