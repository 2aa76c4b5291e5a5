/** The facade: checks arguments, reads the cursor's caches, and leaves the rest to a driver. */
import type { BackendSource } from "./backend/backend.js";
import { BACKEND_CHOICES, type BackendChoice, backendSource } from "./backend/select.js";
import {
  checkChoice,
  checkFunction,
  checkNumber,
  checkOptions,
  DIVISOR,
  integerIn,
  type Rule,
  wrongType,
} from "./checks.js";
import { type Distribution, HALF_LINE, type Law, lawOf } from "./distributions/distribution.js";
import { integerBelow } from "./distributions/integer.js";
import { checkNormal, UINT32_LAW, uniformLaw } from "./distributions/standard.js";
import { restoredDriver, seededDriver, userDriver } from "./drivers/create.js";
import { type Cursor, OUT_OF_LINE } from "./drivers/cursor.js";
import type { Driver } from "./drivers/driver.js";
import { checkShuffled, type Output, Sink } from "./drivers/output.js";
import { runInSlices } from "./drivers/scheduler.js";
import {
  DEFAULT_ENGINE,
  decodeState,
  ENGINES,
  type EngineName,
  encodeState,
  POSITION,
  type RandomState,
} from "./drivers/state.js";
import { checkSeed, type Seed } from "./engines/seed.js";
import { type Source, uniformOf } from "./engines/source.js";
import { entropySeed } from "./host/entropy.js";

export interface BackendOptions {
  /** Default "auto": the addon if it loads. A kernel's name forces that kernel. All give the same values. */
  readonly backend?: BackendChoice;
}

export interface RandomOptions extends BackendOptions {
  /** Default "threefry-xoshiro", the only one with `seek` and `stream`. */
  readonly engine?: EngineName;
}

export interface FillOptions {
  /** How many native threads may share a large fill. Default 1. The values do not depend on it. */
  readonly threads?: number;
}

export interface FillAsyncOptions extends FillOptions {
  /** Stops the fill and rejects its promise. Its positions stay taken. */
  readonly signal?: AbortSignal;
}

const THREADS: Rule = /* @__PURE__ */ integerIn(1, 1024);

function chosenBackend(owner: string, { backend = "auto" }: BackendOptions): BackendSource {
  return backendSource(checkChoice(owner, "backend", backend, BACKEND_CHOICES));
}

function threadsOf(owner: string, { threads = 1 }: FillOptions): number {
  return checkNumber(owner, "threads", threads, THREADS);
}

/** Hands the constructor a driver that is already made. */
class Prepared {
  readonly driver: Driver;

  constructor(driver: Driver) {
    this.driver = driver;
  }
}

function around(driver: Driver, seed: Seed | undefined): Random {
  return new Random(seed, new Prepared(driver) as RandomOptions);
}

/** A seeded generator. Not for cryptography. */
export class Random {
  readonly #cursor: Cursor;
  readonly #driver: Driver;
  readonly #seed: Seed | undefined;

  /** Without a seed, one is taken from the system's entropy; `seed` reads it back. */
  constructor(seed?: Seed, options?: RandomOptions) {
    if (options instanceof Prepared) {
      this.#seed = seed;
      this.#driver = options.driver;
    } else {
      const { engine = DEFAULT_ENGINE } =
        options === undefined ? {} : checkOptions("Random", options, ["engine", "backend"]);
      this.#seed = seed === undefined ? entropySeed() : checkSeed("Random", "seed", seed);
      this.#driver = seededDriver(
        checkChoice("Random", "engine", engine, ENGINES),
        this.#seed,
        chosenBackend("Random", options ?? {}),
      );
    }
    this.#cursor = this.#driver.cursor;
  }

  /** A generator on your own source of uniforms in [0, 1). */
  static fromSource(source: () => number): Random {
    return around(userDriver(checkFunction("Random.fromSource", "source", source), backendSource("auto")), undefined);
  }

  /** The generator whose `toJSON` gave `json`. */
  static fromJSON(json: unknown, options: BackendOptions = {}): Random {
    const { state, seed } = decodeState(json);
    return around(
      restoredDriver(state, chosenBackend("Random.fromJSON", checkOptions("Random.fromJSON", options, ["backend"]))),
      seed,
    );
  }

  /** The seed of this generator, or of the one that it is a stream of. */
  get seed(): Seed | undefined {
    return this.#seed;
  }

  /** How many draws lie behind. */
  get position(): number {
    return this.#driver.position;
  }

  /** Moves to any position, in constant time. */
  seek(position: number | bigint): this {
    this.#driver.seek(
      checkNumber("seek", "position", typeof position === "bigint" ? Number(position) : position, POSITION),
    );
    return this;
  }

  /** An independent generator for `id`, at position 0, whatever this one's position. */
  stream(id: Seed): Random {
    return around(this.#driver.stream(checkSeed("stream", "id", id)), this.#seed);
  }

  clone(): Random {
    return around(restoredDriver(this.#driver.save(), this.#driver.backend), this.#seed);
  }

  toJSON(): RandomState {
    return encodeState(this.#driver.save(), this.#seed);
  }

  /** A uniform in [0, 1). */
  random(): number {
    const cursor = this.#cursor;
    const i = cursor.index;
    if (i >= cursor.wordEnd) return +this.#driver.draw(uniformLaw(), ...OUT_OF_LINE);
    cursor.index = i + 1;
    return uniformOf(cursor.words[2 * i + 1], cursor.words[2 * i]);
  }

  /** An integer from 0 to 2^32 - 1. */
  uint32(): number {
    const cursor = this.#cursor;
    const i = cursor.index;
    if (i >= cursor.wordEnd) return +this.#driver.draw(UINT32_LAW, ...OUT_OF_LINE);
    cursor.index = i + 1;
    return cursor.words[2 * i + 1] >>> 0;
  }

  normal(mean: number = 0, sd: number = 1): number {
    checkNormal(mean, sd);
    return mean + sd * this.#cursor.normal(this.#driver);
  }

  exponential(rate: number = 1): number {
    if (!(Number.isFinite(rate) && rate >= 1e-300)) checkNumber("exponential", "rate", rate, DIVISOR);
    return (1 / rate) * this.#cursor.exponential(this.#driver);
  }

  /** One draw. */
  sample<Value>(distribution: Distribution<Value>): Value {
    const cursor = this.#cursor;
    if (cursor.holds(distribution)) return cursor.values[cursor.index++] as Value;
    const law = lawOf("sample", distribution);
    if (law.rows === undefined) return +this.#driver.sample(law, distribution, ...OUT_OF_LINE) as Value;
    return this.fill(new Array<number>(law.rows.width).fill(0), distribution as Distribution<number[]>) as Value;
  }

  /** Fills `out` with the draws that as many calls of `sample` would give, and returns it. */
  fill<Out extends Output>(out: Out, distribution: Distribution<number | number[]>, options?: FillOptions): Out {
    const law = lawOf("fill", distribution);
    const threads = options === undefined ? 1 : threadsOf("fill", checkOptions("fill", options, ["threads"]));
    this.#driver.fill(law, new Sink("fill", out, law), threads);
    return out;
  }

  /** Like `fill`, but leaves the event loop free. It takes its positions when called. */
  async fillAsync<Out extends Output>(
    out: Out,
    distribution: Distribution<number | number[]>,
    options: FillAsyncOptions = {},
  ): Promise<Out> {
    const law = lawOf("fillAsync", distribution);
    const { signal } = checkOptions("fillAsync", options, ["threads", "signal"]);
    if (signal !== undefined && typeof signal?.addEventListener !== "function")
      throw wrongType("fillAsync", "signal", "an AbortSignal", signal);
    const sink = new Sink("fillAsync", out, law);
    const threads = threadsOf("fillAsync", options);
    if (signal?.aborted) throw signal.reason;
    await runInSlices(this.#driver.claim(law, sink, threads), signal);
    return out;
  }

  /** Shuffles in place (Fisher-Yates), and returns the array. n elements take n - 1 positions. */
  shuffle<Items extends { readonly length: number; [index: number]: unknown }>(array: Items): Items {
    let size = checkShuffled(array);
    const pick: Law = { range: HALF_LINE, draw: (source: Source): number => integerBelow(source, size) };
    for (; size > 1; size--) {
      const other = this.#driver.draw(pick);
      const item = array[size - 1];
      array[size - 1] = array[other];
      array[other] = item;
    }
    return array;
  }
}
