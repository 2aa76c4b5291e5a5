import { borrowChunk, fillValues, returnChunk } from "../arrays/fill.js";
import { checkNumber, checkOptions, faultOf, type Rule } from "../checks.js";
import { checkCorrelation } from "../distributions/correlation.js";
import { type Distribution, distribution } from "../distributions/distribution.js";
import { type Fill, hullOf, Law, NO_SLOT, type Range, REAL_LINE, steppedLaw, vectorLaw } from "../distributions/law.js";
import type { Factor } from "../math/cholesky.js";
import type { Plan, Value } from "../plan/plan.js";
import { productRows } from "../samplers/rows.js";
import type { Source } from "../samplers/source.js";
import { standardNormal } from "../samplers/ziggurat.js";
import type { EngineSource } from "../source/engine-source.js";
import { chooseRoute } from "../source/route.js";
import { type Known, knownOf, sharing } from "../theory/of.js";
import type { Context } from "../theory/theory.js";
import { Copula, type Ties } from "./copula.js";
import { checkParts, modelLaw, modelMaker, type Part, type Parts } from "./model.js";
import { drawProbability, sharedProbabilities, tailProbabilityLaw } from "./tail-probabilities.js";
import { checkNames, withNames } from "./variable-names.js";

/** The options of `joint`. */
export interface JointOptions {
  /** Each variable's own distribution: any of single numbers that has a quantile, or a constant. */
  readonly marginals: readonly Part[];
  /** A distinct name for each variable, for error messages and for the command's output. */
  readonly names?: readonly string[];
  /** The copula's correlation: one number for every pair, a matrix's rows, or all its entries row after row. Default: none. */
  readonly correlation?: number | readonly ArrayLike<number>[] | ArrayLike<number>;
  /** Makes it a t copula with these degrees of freedom, whose extremes come together more often than a Gaussian one's. */
  readonly df?: number;
}

const NAME = "joint";
/** Below this, the chi that divides a row can underflow. */
const FREEDOM: Rule = { text: "a finite number >= 0.2", holds: (x: number): boolean => x >= 0.2 && x < Infinity };

/** Marginals with the same name and numbers share their tables, as do those of one shape. */
function knownsOf({ list, laws }: Parts, context: Context, about: (error: unknown, i: number) => unknown): Known[] {
  return list.map((marginal: Distribution, i: number): Known => {
    const know = (): Known => knownOf(NAME, marginal, `marginals[${i}]`, context);
    try {
      return laws[i].isLight ? context.share(JSON.stringify(marginal), know) : know();
    } catch (error) {
      throw about(error, i);
    }
  });
}

/** A copula's tails reach further than the marginal's own sampler may, so counts end where their probability is 1e-30. */
function rangeOf({ range }: Law, { theory, drawn }: Known): Range {
  const { least, most, inverse } = theory;
  if (!range.integer) return drawn;
  const end = (own: number, limit: number, probability: number): number =>
    own === limit ? own : inverse.at(probability, false);
  return hullOf(range, { least: end(least, range.least, 1e-30), most: end(most, range.most, -1e-30), integer: true });
}

/** A t copula has one more uniform, on the second channel of each row's first position. */
function fillOfT({ copula, product }: Ties, normals: Law): Fill {
  const { width } = copula;
  // Where a fill that goes draw by draw puts those. A user's source may start another fill within it.
  let [shared, drawn]: [Float64Array | undefined, number] = [undefined, 0];
  const draw = (source: Source): number => {
    const z = source.normal(0);
    if (drawn++ % width === 0) (shared as Float64Array)[drawn - 1] = drawProbability(source, 1);
    return z;
  };
  const interleaved = new Law({ kind: "steps", range: REAL_LINE, draw, slot: NO_SLOT });
  return (source: EngineSource, values: Float64Array, count: number, threads: number): void => {
    const [probabilities, { position, supply }] = [borrowChunk(count), source];
    if (!supply.isSequential && chooseRoute(source, sharedProbabilities(), count, 1).by === "plan") {
      fillValues(source, sharedProbabilities(), probabilities, count, threads, 1);
      source.moveTo(position);
      fillValues(source, normals, values, count, threads);
    } else {
      const before: [Float64Array | undefined, number] = [shared, drawn];
      [shared, drawn] = [probabilities, 0];
      try {
        fillValues(source, interleaved, values, count, 1);
      } finally {
        [shared, drawn] = before;
      }
      product?.finish(values, count);
    }
    copula.fromNormals(source.backend(), values, count, threads, probabilities, width);
    returnChunk(probabilities);
  };
}

function fillOf(ties: Ties): Fill {
  const { copula, product, isIndependent } = ties;
  const draw = (source: Source, channel: number): number => source.normal(channel);
  const steps = (plan: Plan, channel: number): Value => plan.sample(standardNormal(), channel);
  const normals =
    product === undefined ? steppedLaw(REAL_LINE, draw, steps) : vectorLaw(REAL_LINE, product, draw, steps);
  if (copula.df !== undefined) return fillOfT(ties, normals);
  return (source: EngineSource, values: Float64Array, count: number, threads: number): void => {
    fillValues(source, isIndependent ? tailProbabilityLaw() : normals, values, count, threads);
    if (isIndependent) copula.fromProbabilities(source.backend(), values, count, threads);
    else copula.fromNormals(source.backend(), values, count, threads, values, 0);
  };
}

/** An error about one entry of the matrix also names its two variables. */
function correlationOf(given: unknown, size: number, names?: readonly string[]): [rows: number[][], factor: Factor] {
  try {
    return checkCorrelation(NAME, given, size, names);
  } catch (error) {
    const entry = faultOf(error)?.path?.slice("correlation[".length, -1).split("][") ?? [];
    throw entry.length < 2
      ? error
      : withNames(
          error,
          [...new Set(entry)].map((i: string): unknown => names?.[+i]),
        );
  }
}

function jointOf(options: JointOptions, context: Context): Distribution<number[]> {
  const {
    marginals: given,
    correlation: matrix,
    df,
  } = checkOptions(NAME, options, ["marginals", "names", "correlation", "df"]);
  const names =
    options.names === undefined || !Array.isArray(given) ? undefined : checkNames(options.names, given.length);
  const about = (error: unknown, i: number): unknown => withNames(error, [names?.[i]]);
  const parts = checkParts(NAME, "marginals", given, about);
  const { list: marginals, laws } = parts;
  if (df !== undefined) checkNumber(NAME, "df", df, FREEDOM);
  const knowns = knownsOf(parts, sharing(context), about);
  const [correlation, factor] = matrix === undefined ? [] : correlationOf(matrix, marginals.length, names);
  const ties: Ties = {
    copula: new Copula(knowns, df),
    product:
      factor &&
      productRows(
        marginals.map((): number => 0),
        factor.entries,
        factor.order,
        factor.rank,
      ),
    isIndependent: factor === undefined && df === undefined,
  };
  const columns = laws.map((own: Law, i: number): Range => rangeOf(own, knowns[i]));
  const law = modelLaw(parts, { kind: "copula", ties, columns, fill: fillOf(ties), range: columns.reduce(hullOf) });
  return distribution(
    NAME,
    {
      marginals,
      ...(names && { names }),
      ...(correlation && { correlation: correlation.map(Object.freeze) }),
      ...(df !== undefined && { df }),
    },
    law,
  );
}

/**
 * Vectors in which each variable has its own distribution, listed in `marginals`. They are independent by default.
 * `correlation` links them by a Gaussian copula, and `df` makes that a t copula.
 *
 * @example
 * const costs = joint({ marginals: [logNormal(), pert({ min: 1, mode: 2, max: 9 })], correlation: 0.5 });
 * new Random(1).sample(costs).length; // 2
 */
export const joint: (options: JointOptions) => Distribution<number[]> = /* @__PURE__ */ modelMaker("joint", {
  option: "marginals",
  isList: true,
  inverts: true,
  make: jointOf,
});
