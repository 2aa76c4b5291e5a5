/** The facade: checks arguments, and draws from its source. */

import { startFill, startStreams } from "./arrays/async-fill.js";
import { type EachOptions, eachOf } from "./arrays/each.js";
import { drawRow, fillRange } from "./arrays/fill.js";
import { drawIndex } from "./arrays/indices.js";
import { CheckedTarget, type Output } from "./arrays/output.js";
import { type PickManyOptions, type PickOptions, pickIndex, pickSeveral } from "./arrays/pick.js";
import { runInSlices, type Task } from "./arrays/scheduler.js";
import { checkShuffled, shuffleLast } from "./arrays/shuffle.js";
import { StreamList } from "./arrays/stream-list.js";
import { backendSource } from "./backend/select.js";
import { checkChoice, checkFunction, checkNumber, checkOptions, isList, show, wrongType } from "./checks.js";
import { BERNOULLI } from "./distributions/bernoulli.js";
import { BETA } from "./distributions/beta.js";
import { BINOMIAL } from "./distributions/binomial.js";
import { type Distribution, lawOf, type Parameters } from "./distributions/distribution.js";
import { EXPONENTIAL } from "./distributions/exponential.js";
import { FISHER_F } from "./distributions/fisher-f.js";
import { CHI_SQUARED, GAMMA } from "./distributions/gamma.js";
import { GEOMETRIC } from "./distributions/geometric.js";
import { HYPERGEOMETRIC } from "./distributions/hypergeometric.js";
import { INTEGER } from "./distributions/integer.js";
import { type Law, NO_SLOT } from "./distributions/law.js";
import { CAUCHY, GUMBEL, LAPLACE, LOGISTIC } from "./distributions/location-scale.js";
import { LOG_NORMAL } from "./distributions/log-normal.js";
import { NEGATIVE_BINOMIAL } from "./distributions/negative-binomial.js";
import { PARETO } from "./distributions/pareto.js";
import { PERT } from "./distributions/pert.js";
import { POISSON } from "./distributions/poisson.js";
import { RAYLEIGH } from "./distributions/rayleigh.js";
import { checkNormal } from "./distributions/standard.js";
import { STUDENT_T } from "./distributions/student-t.js";
import { TRIANGULAR } from "./distributions/triangular.js";
import { TRUNCATED_NORMAL } from "./distributions/truncated-normal.js";
import { UNIFORM } from "./distributions/uniform.js";
import { VON_MISES } from "./distributions/von-mises.js";
import { WALD } from "./distributions/wald.js";
import { WEIBULL } from "./distributions/weibull.js";
import { ZIPF } from "./distributions/zipf.js";
import { checkSeed, deriveKey, type Seed } from "./engines/seed.js";
import { entropySeed } from "./host/entropy.js";
import { INSPECT, type Inspect } from "./inspect.js";
import {
  type BackendOptions,
  chosenBackend,
  type FillAsyncOptions,
  type FillOptions,
  type RandomOptions,
  threadsIn,
  threadsOf,
} from "./options.js";
import {
  busySource,
  checkpoint,
  checkSeekable,
  copyOf,
  finishPending,
  keyOfStreams,
  namesOf,
  restoredSource,
  savedState,
  seededSource,
  streamOf,
  userSource,
} from "./source/create.js";
import { drawByFastPath } from "./source/density.js";
import { EngineSource } from "./source/engine-source.js";
import { DEFAULT_ENGINE, decodeState, ENGINES, encodeState, POSITION, type RandomState } from "./source/state.js";

const FILL_OPTIONS = ["threads", "streams"] as const;

/** The constructor takes a source that is already made in place of its options. */
export function around(source: EngineSource, seed: Seed | undefined): Random {
  return new Random(seed, source as RandomOptions & EngineSource);
}

/** Whether these are the further arguments that `map` and `forEach` give a callback, rather than ids. */
function areFromMap(more: readonly unknown[]): boolean {
  return more.length === 2 && typeof more[0] === "number" && isList(more[1]);
}

function lostGenerator(receiver: unknown): TypeError {
  return new TypeError(
    `Random: this must be the generator itself, got ${show(receiver)}: the method was taken off its generator, or called through a Proxy or a copy. For a plain function use rng.sampler() or rng.sampler(distribution), or write () => rng.normal()`,
  );
}

function rareExponential(source: EngineSource, rate: number): number {
  EXPONENTIAL.check(rate);
  return source.end(EXPONENTIAL.draw(source, 0, rate));
}

/**
 * A seeded pseudorandom number generator (PRNG). A seed gives the same values on every machine and in every release.
 * It is not for cryptography.
 *
 * @example
 * const rng = new Random(42);
 * rng.normal(); // -1.4818756000681086
 */
export class Random {
  readonly #own: EngineSource;
  /**
   * The same as #own, except while the generator is calling the user's code. It is then a stand-in that throws on any
   * use.
   */
  #source: EngineSource;
  readonly #seed: Seed | undefined;

  /**
   * A generator for `seed`, which is a number, a bigint or a string. Without a seed, one comes from the system's
   * entropy, and `rng.seed` tells you which. `options` choose the `engine` and the `backend`.
   */
  constructor(seed?: Seed, options?: RandomOptions) {
    if (options instanceof EngineSource) {
      this.#seed = seed;
      this.#own = options;
    } else {
      const { engine = DEFAULT_ENGINE } =
        options === undefined ? {} : checkOptions("Random", options, ["engine", "backend"]);
      this.#seed = seed === undefined ? entropySeed() : checkSeed("Random", "seed", seed);
      this.#own = seededSource(
        checkChoice("Random", "engine", engine, ENGINES),
        this.#seed,
        chosenBackend("Random", options ?? {}),
      );
    }
    this.#source = this.#own;
    if (!(INSPECT in this)) Object.defineProperty(Random.prototype, INSPECT, { value: this.#describe });
  }

  /** A generator that takes its randomness from your function, which must return uniform values in [0, 1). */
  static fromSource(source: () => number): Random {
    return around(userSource(checkFunction("Random.fromSource", "source", source), backendSource("auto")), undefined);
  }

  /** Restores the generator whose `toJSON` returned `json`, which may also be the JSON text. */
  static fromJSON(json: unknown, options: BackendOptions = {}): Random {
    const { state, seed } = decodeState(json);
    return around(
      restoredSource(state, chosenBackend("Random.fromJSON", checkOptions("Random.fromJSON", options, ["backend"]))),
      seed,
    );
  }

  /**
   * The seed of this generator, or of the generator that it is a stream of. It is a bigint if you gave no seed, so
   * write `String(rng.seed)` in JSON.
   */
  get seed(): Seed | undefined {
    return this.#seed;
  }

  /** How many values have been drawn so far. */
  get position(): number {
    return this.#own.position;
  }

  /** Moves to any `position` below 2^53 in constant time, and returns the generator. It needs the default engine. */
  seek(position: number | bigint): this {
    const target = checkNumber(
      "seek",
      "position",
      typeof position === "bigint" ? Number(position) : position,
      POSITION,
    );
    checkSeekable(this.#own);
    this.#open().moveTo(target);
    return this;
  }

  /**
   * An independent generator for `id`, such as one for each worker, request or agent. It depends only on the seed and
   * the id, not on what this generator has drawn. `stream(a, b)` is `stream(a).stream(b)`.
   *
   * @example
   * const root = new Random("run 7");
   * root.stream("agent", 3).normal() === root.stream("agent", 3).normal(); // true
   */
  stream(id: Seed, ...more: Seed[]): Random {
    const own = this.#own;
    let key = deriveKey(checkSeed("stream", "id", id), keyOfStreams("stream", own, this.#seed));
    if (more.length > 0 && !areFromMap(more))
      for (const next of more) key = deriveKey(checkSeed("stream", "id", next), key);
    return around(streamOf(own, key), this.#seed);
  }

  /** A copy that will give the same values as this generator, without affecting it. */
  clone(): Random {
    return around(copyOf(this.#open()), this.#seed);
  }

  /**
   * The whole state as plain data, for `Random.fromJSON`. Use it for a checkpoint, or to send the generator to a
   * worker.
   */
  toJSON(): RandomState {
    return encodeState(savedState(this.#open()), this.#seed);
  }

  /** A uniform value in [0, 1), with 53 random bits. To pass it to other code as a function, use `rng.sampler()`. */
  random(): number {
    // People pass this method around in place of Math.random, so it alone explains a missing `this`.
    let source: EngineSource;
    try {
      source = this.#source;
    } catch {
      throw lostGenerator(this);
    }
    return source.nextUniform();
  }

  /** A uniform integer from 0 to 2^32 - 1. */
  uint32(): number {
    const source = this.#source;
    return source.end(source.next32() >>> 0);
  }

  // Each of the next methods gives what `sample` of the distribution of its name does, without making one. They are
  // written out so that each call of a family has one target, which V8 can inline.

  /**
   * A normal (Gaussian) value with `mean` (default 0) and standard deviation `sd` (default 1).
   *
   * @example
   * new Random(42).normal(170, 7).toFixed(1); // "159.6"
   */
  normal(mean: number = 0, sd: number = 1): number {
    checkNormal(mean, sd);
    return mean + sd * this.#source.nextNormal();
  }

  /** An exponential value with mean `1 / rate`, such as the time to the next event. `rate` defaults to 1. */
  exponential(rate: number = 1): number {
    const source = this.#source;
    if (!(Number.isFinite(rate) && rate >= 1e-300)) return +rareExponential(source, rate);
    return (1 / rate) * source.nextExponential();
  }

  /** A uniform integer from 0 up to but not including `max`. */
  integer(max: number): number;
  /**
   * A uniform integer from `min` up to but not including `max`.
   *
   * @example
   * new Random(1).integer(1, 7); // 6
   */
  integer(min: number, max: number): number;
  integer(first: number, second?: number): number {
    const min = second === undefined ? 0 : first;
    const max = second === undefined ? first : second;
    INTEGER.check(min, max);
    const source = this.#source;
    return source.end(INTEGER.draw(source, 0, min, max));
  }

  /** A uniform value from `min` (default 0) up to but not including `max` (default 1). */
  uniform(min: number = 0, max: number = 1): number {
    UNIFORM.check(min, max);
    const source = this.#source;
    return source.end(UNIFORM.draw(source, 0, min, max));
  }

  /** 1 with probability `p`, and otherwise 0. */
  bernoulli(p: number): number {
    BERNOULLI.check(p);
    const source = this.#source;
    return source.end(BERNOULLI.draw(source, 0, p));
  }

  /** A log-normal value. Its logarithm has mean `mu` (default 0) and standard deviation `sigma` (default 1). */
  logNormal(mu: number = 0, sigma: number = 1): number {
    LOG_NORMAL.check(mu, sigma);
    const source = this.#source;
    return source.end(LOG_NORMAL.draw(source, 0, mu, sigma));
  }

  /**
   * A normal value that lies between `min` (default -Infinity) and `max` (default Infinity). `mean` (default 0) and
   * `sd` (default 1) are those before truncation.
   */
  truncatedNormal(mean: number = 0, sd: number = 1, min: number = -Infinity, max: number = Infinity): number {
    TRUNCATED_NORMAL.check(mean, sd, min, max);
    const source = this.#source;
    return source.end(TRUNCATED_NORMAL.draw(source, 0, mean, sd, min, max));
  }

  /** A value between `min` and `max` from the triangular distribution, whose most likely value is `mode`. */
  triangular(min: number, mode: number, max: number): number {
    TRIANGULAR.check(min, mode, max);
    const source = this.#source;
    return source.end(TRIANGULAR.draw(source, 0, min, mode, max));
  }

  /**
   * A value between `min` and `max` from the PERT distribution. `mode` is the most likely value, and `lambda` (default
   * 4) is its weight in the mean.
   */
  pert(min: number, mode: number, max: number, lambda: number = 4): number {
    PERT.check(min, mode, max, lambda);
    const source = this.#source;
    return source.end(PERT.draw(source, 0, min, mode, max, lambda));
  }

  /** A gamma value with mean `shape * scale`. `scale` defaults to 1, and is the reciprocal of the rate. */
  gamma(shape: number, scale: number = 1): number {
    GAMMA.check(shape, scale);
    const source = this.#source;
    return source.end(GAMMA.draw(source, 0, shape, scale));
  }

  /** A beta value from 0 to 1, with mean `alpha / (alpha + beta)`. */
  beta(alpha: number, beta: number): number {
    BETA.check(alpha, beta);
    const source = this.#source;
    return source.end(BETA.draw(source, 0, alpha, beta));
  }

  /** A chi-squared value with `df` degrees of freedom. */
  chiSquared(df: number): number {
    CHI_SQUARED.check(df);
    const source = this.#source;
    return source.end(CHI_SQUARED.draw(source, 0, df));
  }

  /** A value from Student's t distribution with `df` degrees of freedom. */
  studentT(df: number): number {
    STUDENT_T.check(df);
    const source = this.#source;
    return source.end(STUDENT_T.draw(source, 0, df));
  }

  /** A value from the F distribution, with `df1` degrees of freedom in the numerator and `df2` in the denominator. */
  fisherF(df1: number, df2: number): number {
    FISHER_F.check(df1, df2);
    const source = this.#source;
    return source.end(FISHER_F.draw(source, 0, df1, df2));
  }

  /** A Weibull value, with P(X > x) = exp(-(x / `scale`) ^ `shape`). `scale` defaults to 1. */
  weibull(shape: number, scale: number = 1): number {
    WEIBULL.check(shape, scale);
    const source = this.#source;
    return source.end(WEIBULL.draw(source, 0, shape, scale));
  }

  /** A Rayleigh value, whose most likely value is `scale` (default 1). */
  rayleigh(scale: number = 1): number {
    RAYLEIGH.check(scale);
    const source = this.#source;
    return source.end(RAYLEIGH.draw(source, 0, scale));
  }

  /** A Pareto value from `scale` (default 1) upwards, with P(X > x) = (`scale` / x) ^ `shape`. */
  pareto(shape: number, scale: number = 1): number {
    PARETO.check(shape, scale);
    const source = this.#source;
    return source.end(PARETO.draw(source, 0, shape, scale));
  }

  /** A Wald (inverse Gaussian) value with this `mean`. Its variance is mean³ / `shape`. */
  wald(mean: number, shape: number): number {
    WALD.check(mean, shape);
    const source = this.#source;
    return source.end(WALD.draw(source, 0, mean, shape));
  }

  /** An angle within π of `mu` (default 0), from the von Mises distribution with concentration `kappa`. */
  vonMises(mu: number = 0, kappa: number): number {
    VON_MISES.check(mu, kappa);
    const source = this.#source;
    return source.end(VON_MISES.draw(source, 0, mu, kappa));
  }

  /** A Cauchy value with median `location` (default 0) and half-width `scale` (default 1). */
  cauchy(location: number = 0, scale: number = 1): number {
    CAUCHY.check(location, scale);
    const source = this.#source;
    return source.end(CAUCHY.draw(source, 0, location, scale));
  }

  /** A value from the Gumbel distribution of maxima, with mode `location` (default 0) and `scale` (default 1). */
  gumbel(location: number = 0, scale: number = 1): number {
    GUMBEL.check(location, scale);
    const source = this.#source;
    return source.end(GUMBEL.draw(source, 0, location, scale));
  }

  /** A logistic value with mean `location` (default 0) and `scale` (default 1). */
  logistic(location: number = 0, scale: number = 1): number {
    LOGISTIC.check(location, scale);
    const source = this.#source;
    return source.end(LOGISTIC.draw(source, 0, location, scale));
  }

  /** A Laplace (double exponential) value with mean `location` (default 0) and `scale` (default 1). */
  laplace(location: number = 0, scale: number = 1): number {
    LAPLACE.check(location, scale);
    const source = this.#source;
    return source.end(LAPLACE.draw(source, 0, location, scale));
  }

  /** The number of successes in `n` trials that each succeed with probability `p`. */
  binomial(n: number, p: number): number {
    BINOMIAL.check(n, p);
    const source = this.#source;
    return source.end(BINOMIAL.draw(source, 0, n, p));
  }

  /** The number of trials up to and including the first success, when each succeeds with probability `p`. */
  geometric(p: number): number {
    GEOMETRIC.check(p);
    const source = this.#source;
    return source.end(GEOMETRIC.draw(source, 0, p));
  }

  /** The number of failures before success number `n`, when each trial succeeds with probability `p`. */
  negativeBinomial(n: number, p: number): number {
    NEGATIVE_BINOMIAL.check(n, p);
    const source = this.#source;
    return source.end(NEGATIVE_BINOMIAL.draw(source, 0, n, p));
  }

  /** A Poisson count with this `mean`. */
  poisson(mean: number): number {
    POISSON.check(mean);
    const source = this.#source;
    return source.end(POISSON.draw(source, 0, mean));
  }

  /**
   * The number of good items among `draws` that are taken without replacement from `good` good items and `bad` bad
   * ones.
   */
  hypergeometric(good: number, bad: number, draws: number): number {
    HYPERGEOMETRIC.check(good, bad, draws);
    const source = this.#source;
    return source.end(HYPERGEOMETRIC.draw(source, 0, good, bad, draws));
  }

  /** An integer k from 1 to `n`, with a probability proportional to k ^ -`exponent`. */
  zipf(n: number, exponent: number): number {
    ZIPF.check(n, exponent);
    const source = this.#source;
    return source.end(ZIPF.draw(source, 0, n, exponent));
  }

  /**
   * One draw from a distribution: a number, or an array for a distribution of vectors.
   *
   * @example
   * new Random(42).sample(normal()); // -1.4818756000681086
   */
  sample<Value>(distribution: Distribution<Value>): Value {
    const source = this.#source;
    if (source.holds(distribution)) return source.takeHeld() as Value;
    const law = lawOf("sample", distribution);
    return (law.slot !== NO_SLOT ? source.draw(law) : this.#sampleSlowly(law)) as Value;
  }

  /**
   * A plain function that draws from this generator and ignores its arguments. It draws from `distribution`, or by
   * default gives uniform values in [0, 1), as `Math.random` does.
   */
  sampler<Value = number>(distribution?: Distribution<Value>): () => Value {
    if (distribution === undefined) return (): Value => this.random() as Value;
    const law = lawOf("sampler", distribution);
    if (law.slot === NO_SLOT) return (): Value => this.#sampleSlowly(law) as Value;
    return (): Value => this.#source.draw(law) as Value;
  }

  /**
   * Fills the array `out` with draws from `distribution`, and returns it. The values are those that repeated calls of
   * `sample` would give. This is the fastest way to draw 100 values or more.
   *
   * @example
   * const heights = new Random(42).fill(new Float64Array(1000), normal({ mean: 170, sd: 7 }));
   * heights[0].toFixed(1); // "159.6"
   */
  fill<Out extends Output>(out: Out, distribution: Distribution<number | number[]>, options?: FillOptions): Out {
    const law = lawOf("fill", distribution);
    const threads = threadsIn("fill", options, FILL_OPTIONS);
    this.#fill("fill", law, out, threads, options?.streams);
    return out;
  }

  /**
   * Fills `out` with draws whose parameters differ for each element, and returns it. `distribution` is a function such
   * as `binomial`. Each of its numeric `parameters` is a number or an array as long as `out`, and may be `out` itself.
   *
   * @example
   * const alive = Int32Array.of(1000, 250, 0);
   * new Random(1).fillEach(alive, binomial, { n: alive, p: 0.9 });
   * alive[2]; // 0
   */
  fillEach<Out extends Output, Options extends object>(
    out: Out,
    distribution: (options: Options) => Distribution,
    parameters: EachOptions<NoInfer<Options>>,
    options?: FillOptions,
  ): Out {
    const threads = threadsIn("fillEach", options, FILL_OPTIONS);
    const each = eachOf(out, distribution as (options: object) => unknown, parameters as Parameters, threads);
    const ids = options?.streams;
    if (typeof each !== "function") this.#fill("fillEach", each, out, threads, ids);
    else if (ids === undefined) this.#atomically(each);
    else each(this.#listOf("fillEach", ids, out, 1).open());
    return out;
  }

  /**
   * Like `fill`, but it works in short slices and leaves the event loop free. The generator moves past the whole fill
   * at once, so later draws do not depend on timing. `options.signal` aborts it.
   */
  async fillAsync<Out extends Output>(
    out: Out,
    distribution: Distribution<number | number[]>,
    options: FillAsyncOptions = {},
  ): Promise<Out> {
    const law = lawOf("fillAsync", distribution);
    const { signal, streams: ids } = checkOptions("fillAsync", options, [...FILL_OPTIONS, "signal"]);
    if (signal !== undefined && typeof signal?.addEventListener !== "function")
      throw wrongType("fillAsync", "signal", "an AbortSignal", signal);
    const target = new CheckedTarget("fillAsync", out, law);
    const threads = threadsOf("fillAsync", options);
    const list = ids === undefined ? undefined : this.#listOf("fillAsync", ids, out, law.width);
    if (signal?.aborted) throw signal.reason;
    await runInSlices(
      list === undefined ? this.#startFill(law, target, threads) : startStreams(list, law, target, threads),
      signal,
    );
    return out;
  }

  /** Shuffles an array or a typed array in place (Fisher-Yates), and returns it. */
  shuffle<Items extends { readonly length: number; [index: number]: unknown }>(array: Items): Items {
    shuffleLast(this.#source, array, Math.max(checkShuffled(array) - 1, 0));
    return array;
  }

  /**
   * One of the `items`. They are equally likely, unless `options.weights` gives their relative probabilities.
   *
   * @example
   * new Random(1).pick(["read", "write"], { weights: [1, 0] }); // "read"
   */
  pick<Item>(items: ArrayLike<Item>, options?: PickOptions): Item;
  /**
   * An integer from 0 to `count - 1`. They are equally likely, unless `options.weights` gives their relative
   * probabilities.
   */
  pick(count: number, options?: PickOptions): number;
  pick(items: ArrayLike<unknown> | number, options?: PickOptions): unknown {
    const source = this.#source;
    if (options === undefined && Array.isArray(items) && items.length > 0)
      return items[drawIndex(source, items.length) >>> 0];
    const index = pickIndex(source, items, options);
    return typeof items === "number" ? index : items[index];
  }

  /**
   * `k` of the `items` in random order, without replacement unless `options.replace` is true. `options.weights` gives
   * their relative probabilities. `items` does not change.
   */
  pickMany<Item>(items: ArrayLike<Item>, k: number, options?: PickManyOptions): Item[];
  /** `k` integers from 0 to `count - 1` in random order, all different unless `options.replace` is true. */
  pickMany(count: number, k: number, options?: PickManyOptions): number[];
  pickMany(items: ArrayLike<unknown> | number, k: number, options?: PickManyOptions): unknown[] {
    return pickSeveral(this.#source, items, k, options);
  }

  /** What `console.log` shows. The first generator installs it, since bundlers keep a class that has a computed key. */
  #describe(_depth: number, options: object, inspect: Inspect): string {
    const { engine = "fromSource", preset } = namesOf(this.#own) ?? {};
    return `Random ${inspect({ engine, ...(preset && { preset }), seed: this.#seed, position: this.position }, options)}`;
  }

  /**
   * Finishes any pending fills, and returns the source. Throws if it is called from user code that this generator is
   * running.
   */
  #open(): EngineSource {
    finishPending(this.#source);
    return this.#source;
  }

  #guarded<T>(run: () => T): T {
    this.#source = busySource();
    try {
      return run();
    } finally {
      this.#source = this.#own;
    }
  }

  /**
   * Runs code that may call the user's function. Any use of the generator from there throws, and an error restores its
   * state.
   */
  #atomically<T>(run: (source: EngineSource) => T): T {
    const source = this.#open();
    const undo = checkpoint(source);
    try {
      return this.#guarded((): T => run(source));
    } catch (error) {
      undo();
      throw error;
    }
  }

  #sampleSlowly(law: Law): number | number[] {
    const { width, density } = law;
    if (width !== undefined && !law.callsUser && !this.#open().supply.callsUser)
      return drawRow(this.#source, law, width);
    if (density === undefined) return this.#sampleAtomically(law);
    const x = drawByFastPath(this.#source, law, density);
    // The unary plus keeps V8 from boxing x.
    return Number.isNaN(x) ? +this.#sampleAtomically(law) : x;
  }

  #sampleAtomically(law: Law): number | number[] {
    return this.#atomically((source: EngineSource): number | number[] =>
      law.width === undefined ? source.end(law.draw(source, 0, 0)) : drawRow(source, law, law.width),
    );
  }

  #listOf(owner: string, ids: unknown, out: Output, width: number = 1): StreamList {
    return new StreamList(owner, this.#own, this.#seed, ids, out, width);
  }

  #startFill(law: Law, target: CheckedTarget, threads: number): Task {
    const source = this.#source === this.#own ? this.#own : this.#open();
    source.checkRoom(target.length);
    return startFill(source, law, target, threads, (run: () => void): void => this.#guarded(run));
  }

  #fill(owner: string, law: Law, out: Output, threads: number, ids: unknown): void {
    const target = new CheckedTarget(owner, out, law);
    const source = ids === undefined ? this.#open() : this.#listOf(owner, ids, out, law.width).open();
    source.checkRoom(target.length);
    if (ids === undefined && (law.callsUser || source.supply.callsUser))
      this.#atomically((): void => fillRange(source, law, target, 0, target.length, threads));
    else fillRange(source, law, target, 0, target.length, threads);
  }
}
