/** The passes that turn rows of variates into rows of marginals. `joint` and `Sobol` feed them from their own sources. */

import { Mapping } from "../arrays/mapping.js";
import type { Backend } from "../backend/backend.js";
import type { Rows } from "../plan/plan.js";
import { chiSquared } from "../theory/named/gamma.js";
import { standardNormalTheory } from "../theory/named/normal.js";
import { studentT } from "../theory/named/student-t.js";
import { fromProbabilities, type Known } from "../theory/of.js";
import type { Inverse } from "../theory/quantile/form.js";
import { NO_CONTEXT } from "../theory/theory.js";

/** What ties a joint distribution's variables. Independent ones take probabilities, and others normals. */
export interface Ties {
  readonly copula: Copula;
  readonly product: Rows | undefined;
  readonly isIndependent: boolean;
}

export class Copula {
  readonly width: number;
  /** For a t copula. */
  readonly df: number | undefined;
  private readonly marginals: readonly Known[];
  private readonly isAllOne: boolean;
  private readonly toProbabilities: Mapping;
  private readonly chiSquared: Inverse | undefined;

  constructor(marginals: readonly Known[], df: number | undefined) {
    this.width = marginals.length;
    this.df = df;
    this.marginals = marginals;
    this.isAllOne = marginals.every((known: Known): boolean => known === marginals[0]);
    const { tails, signedTailSteps } = df === undefined ? standardNormalTheory() : studentT({ df }, NO_CONTEXT);
    const probabilityOf = (x: number): number => (x > 0 ? -1 : 1) * Math.max(tails(x)[+(x > 0)], Number.MIN_VALUE);
    this.toProbabilities = new Mapping(probabilityOf, signedTailSteps);
    this.chiSquared = df === undefined ? undefined : chiSquared({ df }, NO_CONTEXT).inverse;
  }

  /** From probabilities, as the quantile tables take them, to the marginals' values. */
  fromProbabilities(backend: Backend, values: Float64Array, count: number, threads: number): void {
    const stride = this.isAllOne ? 1 : this.width;
    for (let j = 0; j < stride; j++)
      fromProbabilities(this.marginals[j]).apply(backend, values, j, count / stride, stride, threads);
  }

  /** From correlated standard normals. A t copula divides each row by a chi's quantile, at a probability from `shared`. */
  fromNormals(
    backend: Backend,
    values: Float64Array,
    count: number,
    threads: number,
    shared: Float64Array,
    stride: number,
  ): void {
    const { width, df = 0, chiSquared: inverse } = this;
    for (let row = 0, at = 0; inverse !== undefined && row < count; row += width, at += stride) {
      const scale = Math.sqrt(df / inverse.at(shared[at], false));
      for (let i = row; i < row + width; i++) values[i] *= scale;
    }
    this.toProbabilities.apply(backend, values, 0, count, 1, threads);
    this.fromProbabilities(backend, values, count, threads);
  }
}
