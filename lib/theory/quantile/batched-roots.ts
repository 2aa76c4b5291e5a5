/**
 * Runs many root searches on a smooth form side by side, so that the kernels can compute each round's tails and
 * densities together.
 */

import { Mapping } from "../../arrays/mapping.js";
import type { Backend } from "../../backend/backend.js";
import { densityOf, type Form } from "./form.js";
import { RootSearch } from "./root.js";

export class BatchedRoots {
  private readonly toTails: Mapping;
  private readonly toDensities: Mapping;

  constructor(private readonly form: Form) {
    this.toTails = new Mapping((): number => NaN, form.signedTailSteps, { isCostly: true });
    this.toDensities = new Mapping((x: number): number => densityOf(form, x), form.densitySteps, { isCostly: true });
  }

  /** Replaces each of the first `count` places by the density there. */
  densities(backend: Backend, places: Float64Array, count: number): Float64Array {
    this.toDensities.apply(backend, places, 0, count, 1, 1);
    return places;
  }

  /** Runs a search for each probability until it ends, and returns the searches. */
  roots(backend: Backend, probabilities: readonly number[]): RootSearch[] {
    const searches = probabilities.map((probability: number): RootSearch => new RootSearch(this.form, probability));
    const [tails, densities] = [new Float64Array(probabilities.length), new Float64Array(probabilities.length)];
    for (let open = searches; open.length > 0; ) {
      for (let i = 0; i < open.length; i++) tails[i] = densities[i] = open[i].x;
      this.toTails.apply(backend, tails, 0, open.length, 1, 1);
      this.densities(backend, densities, open.length);
      open = open.filter(
        (search: RootSearch, i: number): boolean => !search.step(this.tailFor(search, tails[i]), densities[i]),
      );
    }
    return searches;
  }

  private tailFor({ probability, x }: RootSearch, signed: number): number {
    if (Number.isNaN(signed)) return this.form.tails(x)[+(probability < 0)];
    return signed < 0 === probability < 0 ? Math.abs(signed) : 1 - Math.abs(signed);
  }
}
