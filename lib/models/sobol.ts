import { borrowChunk, passLength, returnChunk } from "../arrays/fill.js";
import type { Mapping } from "../arrays/mapping.js";
import { CheckedTarget, type Output } from "../arrays/output.js";
import type { Backend, BackendSource } from "../backend/backend.js";
import { CHEAP_CALLS, COSTLY_CALLS } from "../backend/break-even.js";
import { checkNumber, integerIn, outOfRange, type Rule, wrongType } from "../checks.js";
import { type Distribution, lawOf, distribution as named } from "../distributions/distribution.js";
import { Law, NO_SLOT, type Range, REAL_LINE } from "../distributions/law.js";
import { sobolProbabilities, sobolTable } from "../engines/sobol.js";
import type { Key } from "../engines/threefry.js";
import { printAs } from "../inspect.js";
import { lazy } from "../lazy.js";
import { type FillOptions, threadsIn } from "../options.js";
import { EACH } from "../plan/operations.js";
import { Plan, type Rows } from "../plan/plan.js";
import type { Random } from "../random.js";
import type { Source } from "../samplers/source.js";
import type { EngineSource } from "../source/engine-source.js";
import { isBackendFaster } from "../source/route.js";
import { standardNormalTheory } from "../theory/named/normal.js";
import { fromProbabilities, knownFrom, knownOf } from "../theory/of.js";
import type { Ties } from "./copula.js";

const OWNER = "Sobol";
const MOST_DIMENSIONS = 10_000;
const MOST_ROWS = 4294967296;
const ROW: Rule = /* @__PURE__ */ integerIn(0, MOST_ROWS);

const toNormals: () => Mapping = /* @__PURE__ */ lazy(
  (): Mapping => fromProbabilities(knownFrom(standardNormalTheory(), (): Range => REAL_LINE)),
);

/** Turns rows of probabilities into the distribution's rows, in place. `shared` has a t copula's one more probability for each row. */
type Convert = (backend: Backend, values: Float64Array, count: number, threads: number, shared: Float64Array) => void;

/** From probabilities to standard normals, and on to their product with a factor. */
function throughNormals(product: Rows | undefined): Convert {
  const plan = new Plan();
  plan.end(plan.step(EACH, undefined, []), product);
  const noMisses = new Uint16Array(0);
  return (backend: Backend, values: Float64Array, count: number, threads: number): void => {
    toNormals().apply(backend, values, 0, count, 1, threads);
    if (product === undefined) return;
    if (isBackendFaster((): Backend => backend, COSTLY_CALLS, count, plan))
      backend.map?.(plan, values, 0, count, 1, threads, noMisses);
    else product.finish(values, count);
  };
}

function converterOf(distribution: Distribution<unknown>, { recipe, width }: Law): Convert {
  if (width === undefined) {
    const mapping = fromProbabilities(knownOf(OWNER, distribution as Distribution));
    return (backend: Backend, values: Float64Array, count: number, threads: number): void =>
      mapping.apply(backend, values, 0, count, 1, threads);
  }
  if (width > MOST_DIMENSIONS) throw outOfRange(OWNER, "the number of dimensions", `at most ${MOST_DIMENSIONS}`, width);
  if (recipe.kind === "rows" && distribution.name === "multivariateNormal") return throughNormals(recipe.rows);
  if (recipe.kind !== "copula")
    throw wrongType(
      OWNER,
      "distribution",
      "one whose values each have a quantile: of single numbers, a joint or a multivariateNormal",
      distribution.name,
    );
  const { copula, product, isIndependent } = recipe.ties as Ties;
  if (isIndependent) return copula.fromProbabilities.bind(copula);
  const correlate = throughNormals(product);
  return (backend: Backend, values: Float64Array, count: number, threads: number, shared: Float64Array): void => {
    correlate(backend, values, count, threads, shared);
    copula.fromNormals(backend, values, count, threads, shared, 1);
  };
}

/** The generator's next four `uint32`, and its backend. */
function scrambleFrom(rng: Random): [key: Key, backend: BackendSource] {
  let backend: BackendSource | undefined;
  const draw = (source: Source): number => {
    ({ backend } = source as EngineSource);
    return (source as EngineSource).next32();
  };
  const law = new Law({ kind: "steps", range: REAL_LINE, draw, slot: NO_SLOT });
  return [rng.fill([0, 0, 0, 0], named(OWNER, {}, law)) as unknown as Key, backend as BackendSource];
}

function writeProbabilities(
  backend: Backend,
  table: Uint32Array,
  width: number,
  row: number,
  values: Float64Array,
  count: number,
  threads: number,
): void {
  if (isBackendFaster((): Backend => backend, CHEAP_CALLS, count))
    backend.sobol?.(table, width, row, values, count, threads);
  else sobolProbabilities(table, width, row, values, count);
}

/**
 * Quasi-Monte Carlo sampling: draws from scrambled Sobol points, which cover a distribution far more evenly than
 * random draws do. Each new `Sobol` is an independent, unbiased replicate, so the spread of several gives the error of
 * their mean.
 *
 * @example
 * const values = new Sobol(new Random(1), uniform()).fill(new Float64Array(1024));
 * values.filter((x) => x < 0.25).length; // 256
 */
export class Sobol {
  readonly #law: Law;
  readonly #width: number;
  readonly #convert: Convert;
  readonly #backend: BackendSource;
  readonly #table: Uint32Array;
  /** A t copula's chi has the first dimension, as every variable depends on it. */
  readonly #sharedTable: Uint32Array | undefined;
  #row: number = 0;

  /**
   * Points for `distribution`, which needs a quantile function or is a `joint` or a `multivariateNormal`. They are
   * scrambled by the next four values of `rng.uint32()`.
   */
  constructor(rng: Random, distribution: Distribution<number | number[]>) {
    if (typeof rng?.uint32 !== "function") throw wrongType(OWNER, "rng", "a Random", rng);
    const law = lawOf(OWNER, distribution);
    this.#law = law;
    this.#width = law.width ?? 1;
    this.#convert = converterOf(distribution, law);
    const [key, backend] = scrambleFrom(rng);
    const hasShared = distribution.name === "joint" && distribution.df !== undefined;
    this.#backend = backend;
    this.#table = sobolTable(key, +hasShared, this.#width);
    this.#sharedTable = hasShared ? sobolTable(key, 0, 1) : undefined;
    printAs("Sobol", Sobol.prototype, Sobol.#figuresOf);
  }

  static #figuresOf(points: Sobol): object {
    return { distribution: points.#law.distribution, dimensions: points.#width, position: points.#row };
  }

  /** How many rows have been filled so far. */
  get position(): number {
    return this.#row;
  }

  /** Moves to any `row` in constant time, and returns this object. */
  seek(row: number | bigint): this {
    this.#row = checkNumber("Sobol.seek", "row", typeof row === "bigint" ? Number(row) : row, ROW) + 0;
    return this;
  }

  /** Fills `out` with the next whole rows, and returns it. A power of two is the best number of rows. */
  fill<Out extends Output>(out: Out, options?: Pick<FillOptions, "threads">): Out {
    const threads = threadsIn("Sobol.fill", options, ["threads"]);
    const target = new CheckedTarget("Sobol.fill", out, this.#law);
    const [width, first, backend] = [this.#width, this.#row, this.#backend()];
    if (first + target.length / width > MOST_ROWS)
      throw new RangeError(
        `Sobol.fill: position must stay at most 2^32, got ${first} with ${target.length / width} more rows`,
      );
    const pass = Math.min(passLength(width, threads), target.length);
    const isInPlace = target.type === "Float64Array" && !this.#law.callsUser;
    const shared = borrowChunk(this.#sharedTable === undefined ? 0 : pass / width);
    const chunk = borrowChunk(isInPlace ? 0 : pass);
    for (let done = 0; done < target.length; done += pass) {
      const [count, row] = [Math.min(pass, target.length - done), first + done / width];
      const values = !isInPlace ? chunk : done === 0 ? (out as Float64Array) : (out as Float64Array).subarray(done);
      writeProbabilities(backend, this.#table, width, row, values, count, threads);
      if (this.#sharedTable !== undefined)
        writeProbabilities(backend, this.#sharedTable, 1, row, shared, count / width, 1);
      this.#convert(backend, values, count, threads, shared);
      if (!isInPlace) target.write(values, done, count);
    }
    returnChunk(chunk);
    returnChunk(shared);
    this.#row = first + target.length / width;
    return out;
  }
}
