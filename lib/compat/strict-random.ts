import { type PickManyOptions, type PickOptions, sizeOf } from "../arrays/pick.js";
import { checkShuffled } from "../arrays/shuffle.js";
import { checkChoice, checkHeap, checkNumber, checkOptions, integerIn, outOfRange, wrongType } from "../checks.js";
import { EXPONENTIAL } from "../distributions/exponential.js";
import { INTEGER } from "../distributions/integer.js";
import { LOG_NORMAL } from "../distributions/log-normal.js";
import { checkNormal } from "../distributions/standard.js";
import { UNIFORM } from "../distributions/uniform.js";
import type { Seed } from "../engines/seed.js";
import { printAs } from "../inspect.js";
import { parsedIfText } from "../json-text.js";
import { nextDown } from "../math/bits.js";
import { roundedExp } from "../math/power.js";
import { type BackendOptions, chosenBackend } from "../options.js";
import { libstdcxxSamplers } from "../samplers/libstdcxx.js";
import { restoredSource, savedState } from "../source/create.js";
import { EngineSource } from "../source/engine-source.js";
import type { Sequence } from "../source/sequence.js";
import { decodeState, encodeState, type RandomState, SPARE } from "../source/state.js";
import type { Bits } from "./bounded-integers.js";
import { type OptionalCall, PROGRAMS, type Program, type StrictName } from "./programs.js";

/** A saved `StrictRandom`: plain data that survives `JSON.stringify`. */
export interface StrictRandomState {
  version: 1;
  generator: RandomState;
  /** For `numpyDefaultRng`: the unused half of the last 64-bit output. */
  halfWord?: number;
  /** For `libstdcxxMt19937`: the second normal of the log-normal distribution's last pair. */
  logNormalSpare?: number;
}

/**
 * Reads an engine's output. NumPy's PCG64 splits an output in two for 32 bits, and keeps the high half for next time.
 * These reads leave the source's position alone: some calls read nothing, and a step would then skip a cached value.
 */
class EngineBits implements Bits {
  halfWord: number = -1;
  readonly #source: EngineSource;
  readonly #splitsWords: boolean;

  constructor(source: EngineSource, splitsWords: boolean) {
    this.#source = source;
    this.#splitsWords = splitsWords;
  }

  next32(): number {
    const words = this.#source.words(0, 0);
    if (!this.#splitsWords) return words.next32() >>> 0;
    const { halfWord } = this;
    this.halfWord = -1;
    if (halfWord >= 0) return halfWord;
    words.next();
    this.halfWord = words.high >>> 0;
    return words.low >>> 0;
  }

  next64(): bigint {
    const words = this.#source.words(0, 0);
    words.next();
    return (BigInt(words.high >>> 0) << 32n) | BigInt(words.low >>> 0);
  }
}

const FROM_JSON = "StrictRandom.fromJSON";

/**
 * A generator that has only the calls that give another program's numbers, in any order. A preset returns one when you
 * pass `{ strict: true }`. A call or an argument that would not match throws, and takes no draw.
 *
 * @example
 * const rng = pythonRandom(7, { strict: true });
 * rng.shuffle([0, 1, 2, 3, 4, 5, 6, 7, 8, 9]); // [8, 3, 1, 4, 7, 0, 9, 6, 2, 5]
 */
export class StrictRandom {
  readonly #source: EngineSource;
  readonly #name: StrictName;
  readonly #program: Program;
  readonly #seed: Seed | undefined;
  readonly #bits: EngineBits;
  #logNormalSpare: number = NaN;

  private constructor(source: EngineSource, name: StrictName, seed: Seed | undefined) {
    if (!(source instanceof EngineSource))
      throw new TypeError("StrictRandom: get one from a preset, such as pythonRandom(seed, { strict: true })");
    this.#source = source;
    this.#name = name;
    this.#program = PROGRAMS[name];
    this.#seed = seed;
    this.#bits = new EngineBits(source, name === "numpyDefaultRng");
    printAs("StrictRandom", StrictRandom.prototype, StrictRandom.#figuresOf);
  }

  /** Restores the generator whose `toJSON` returned `json`, which may also be the JSON text. */
  static fromJSON(json: unknown, options: BackendOptions = {}): StrictRandom {
    const saved = parsedIfText(FROM_JSON, json) as StrictRandomState;
    checkOptions(FROM_JSON, saved, ["version", "generator", "halfWord", "logNormalSpare"]);
    checkChoice(FROM_JSON, "version", saved.version, [1]);
    const { generator, halfWord, logNormalSpare } = saved;
    if (typeof generator !== "object") throw wrongType(FROM_JSON, "generator", "a generator's state", generator);
    const { state, seed } = decodeState(generator);
    const name = checkChoice(FROM_JSON, "generator.preset", state.preset, Object.keys(PROGRAMS) as StrictName[]);
    const backend = chosenBackend(FROM_JSON, checkOptions(FROM_JSON, options, ["backend"]));
    const rng = new StrictRandom(restoredSource(state, backend), name, seed);
    if (halfWord !== undefined) {
      checkChoice(FROM_JSON, "the preset that has a halfWord", name, ["numpyDefaultRng"]);
      rng.#bits.halfWord = checkNumber(FROM_JSON, "halfWord", halfWord, integerIn(0, 0xffffffff));
    }
    if (logNormalSpare !== undefined) {
      checkChoice(FROM_JSON, "the preset that has a logNormalSpare", name, ["libstdcxxMt19937"]);
      rng.#logNormalSpare = checkNumber(FROM_JSON, "logNormalSpare", logNormalSpare, SPARE);
    }
    return rng;
  }

  /** The whole state, for `StrictRandom.fromJSON`. */
  toJSON(): StrictRandomState {
    const { halfWord } = this.#bits;
    return {
      version: 1,
      generator: encodeState(savedState(this.#source), this.#seed),
      ...(halfWord >= 0 && { halfWord }),
      ...(!Number.isNaN(this.#logNormalSpare) && { logNormalSpare: this.#logNormalSpare }),
    };
  }

  /** A uniform value in [0, 1): the program's `random`, `runif` or `nextDouble`. */
  random(): number {
    return this.#source.nextUniform();
  }

  /** An integer from 0 to 2^32 - 1. It throws for `numpyDefaultRng` and `rRandom`. */
  uint32(): number {
    this.#require("uint32");
    return this.#bits.next32();
  }

  /** A uniform value from `min` (default 0) to `max` (default 1). As in the program, rounding may give `max`. */
  uniform(min: number = 0, max: number = 1): number {
    UNIFORM.check(min, max);
    const isJava = this.#name === "javaRandom";
    if (max - min === Infinity || (isJava && min === max))
      throw outOfRange("uniform", "max", `above min (${min}) by a finite amount`, max);
    if (min === max && this.#name === "rRandom") return min;
    const x = min + (max - min) * this.#source.nextUniform();
    return isJava && x >= max ? nextDown(max) : x;
  }

  /** A normal (Gaussian) value. `mean` defaults to 0 and `sd` to 1. For Java it is `mean + sd * nextGaussian()`. */
  normal(mean: number = 0, sd: number = 1): number {
    checkNormal(mean, sd);
    return sd === 0 && this.#name === "rRandom" ? mean : mean + sd * this.#source.nextNormal();
  }

  /** An exponential value with mean `1 / rate`, where `rate` defaults to 1. It throws for `javaRandom`. */
  exponential(rate: number = 1): number {
    this.#require("exponential");
    EXPONENTIAL.check(rate);
    const x = this.#source.nextExponential();
    return this.#program.dividesByRate ? x / rate : (1 / rate) * x;
  }

  /**
   * A log-normal value whose logarithm has mean `mu` (default 0) and standard deviation `sigma` (default 1).
   * It throws for `pythonRandom` and `javaRandom`.
   */
  logNormal(mu: number = 0, sigma: number = 1): number {
    this.#require("logNormal");
    LOG_NORMAL.check(mu, sigma);
    return roundedExp(this.#name === "libstdcxxMt19937" ? mu + sigma * this.#separateNormal() : this.normal(mu, sigma));
  }

  /** An integer from 0 up to but not including `max`. */
  integer(max: number): number;
  /** An integer from `min` up to but not including `max`. Python's `randint(a, b)` is `integer(a, b + 1)`. */
  integer(min: number, max: number): number;
  integer(first: number, second?: number): number {
    const min = second === undefined ? 0 : first;
    const max = second === undefined ? first : second;
    INTEGER.check(min, max);
    return min + this.#below("integer", "max - min", max - min);
  }

  /** One of the items, each equally likely. Weights throw. */
  pick<Item>(items: ArrayLike<Item>): Item;
  /** An integer from 0 to `count - 1`. */
  pick(count: number): number;
  pick(items: ArrayLike<unknown> | number, options?: PickOptions): unknown {
    if (options !== undefined) this.#checkUnweighted("pick", checkOptions("pick", options, ["weights"]));
    const size = sizeOf("pick", items);
    if (size === 0) throw outOfRange("pick", "items", "at least one item", items);
    const index = this.#below("pick", "items", size);
    return typeof items === "number" ? index : items[index];
  }

  /** `k` of the items, without replacement. It throws for `javaRandom` and `libstdcxxMt19937`, and for weights. */
  pickMany<Item>(items: ArrayLike<Item>, k: number, options?: { readonly replace?: false }): Item[];
  /** `k` different integers from 0 to `count - 1`. */
  pickMany(count: number, k: number, options?: { readonly replace?: false }): number[];
  pickMany(items: ArrayLike<unknown> | number, k: number, options: PickManyOptions = {}): unknown[] {
    this.#require("pickMany");
    this.#checkUnweighted("pickMany", checkOptions("pickMany", options, ["weights", "replace"]));
    if (options.replace !== undefined && options.replace !== false)
      throw wrongType(
        "pickMany",
        "replace",
        `false, as a strict ${this.#name} matches only sampling without replacement`,
        options.replace,
      );
    const size = this.#checkSize("pickMany", "items", sizeOf("pickMany", items));
    checkHeap("pickMany", "k", checkNumber("pickMany", "k", k, integerIn(0, size)), (): number => 48);
    const picks = (this.#program as Required<Program>).sample(this.#bits, size, k);
    return typeof items === "number" ? picks : picks.map((index: number): unknown => items[index]);
  }

  /** Shuffles an array or a typed array in place, and returns it. */
  shuffle<Items extends { readonly length: number; [index: number]: unknown }>(array: Items): Items {
    this.#checkSize("shuffle", "array.length", checkShuffled(array));
    this.#program.shuffle(this.#bits, array);
    return array;
  }

  static #figuresOf(rng: StrictRandom): object {
    return { preset: rng.#name, seed: rng.#seed };
  }

  #require(call: OptionalCall): void {
    const reason = this.#program.lacks[call];
    if (reason !== undefined) throw new TypeError(`${call}: a strict ${this.#name} has no match for it. ${reason}`);
  }

  #checkUnweighted(owner: string, { weights }: PickOptions): void {
    if (weights !== undefined)
      throw wrongType(owner, "weights", `left out, as a strict ${this.#name} does not match weighted choices`, weights);
  }

  #checkSize(owner: string, name: string, size: number): number {
    const { widest } = this.#program;
    if (size > widest) throw outOfRange(owner, name, `at most ${widest}, the limit of ${this.#name}'s program`, size);
    return size;
  }

  #below(owner: string, name: string, size: number): number {
    return this.#program.below(this.#bits, this.#checkSize(owner, name, size));
  }

  /** In C++ a `lognormal_distribution` has a normal distribution of its own, and so its own spare value. */
  #separateNormal(): number {
    const sequence = this.#source.words(0, 0) as Sequence;
    sequence.settle();
    const { spare } = sequence;
    sequence.spare = this.#logNormalSpare;
    const z = libstdcxxSamplers().normal.draw(sequence);
    this.#logNormalSpare = sequence.spare;
    sequence.spare = spare;
    return z;
  }
}
