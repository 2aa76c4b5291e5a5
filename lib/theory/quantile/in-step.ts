/** Many roots of a smooth form in step with each other, so that the kernels work out its tails and densities. */

import { Mapping } from "../../arrays/mapping.js";
import type { Backend } from "../../backend/backend.js";
import { densityOf, type Form } from "./form.js";
import { RootSearch } from "./root.js";

export class InStep {
  private readonly toTails: Mapping;
  private readonly toDensities: Mapping;

  constructor(private readonly form: Form) {
    this.toTails = new Mapping((): number => NaN, form.chanceSteps, { isEager: true });
    this.toDensities = new Mapping((x: number): number => densityOf(form, x), form.densitySteps, { isEager: true });
  }

  /** In place. */
  densities(backend: Backend, places: Float64Array, count: number): Float64Array {
    this.toDensities.apply(backend, places, 0, count, 1, 1);
    return places;
  }

  /** The searches for these chances, each at its end. */
  roots(backend: Backend, chances: readonly number[]): RootSearch[] {
    const searches = chances.map((chance: number): RootSearch => new RootSearch(this.form, chance));
    const [tails, densities] = [new Float64Array(chances.length), new Float64Array(chances.length)];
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

  private tailFor({ chance, x }: RootSearch, signed: number): number {
    if (Number.isNaN(signed)) return this.form.tails(x)[+(chance < 0)];
    return signed < 0 === chance < 0 ? Math.abs(signed) : 1 - Math.abs(signed);
  }
}
