/** Generators that give other programs' numbers. Each takes that program's seed. */

import { checkChoice, checkNumbers, checkOptions, integerIn, isList, outOfRange, wrongType } from "../checks.js";
import { seedLcg48 } from "../engines/lcg48.js";
import { seedMt19937, seedMt19937ByArray } from "../engines/mt19937.js";
import { checkSeed, magnitudeWords, type Seed } from "../engines/seed.js";
import type { BackendOptions } from "../options.js";
import { Random } from "../random.js";
import { PRESETS, type PresetName } from "../source/presets.js";
import { encodeState } from "../source/state.js";
import { pythonSeed } from "./python-seed.js";
import { seedPcg64 } from "./seed-sequence.js";
import { StrictRandom } from "./strict-random.js";

export { StrictRandom, type StrictRandomState } from "./strict-random.js";

type Options<Strict extends boolean> = BackendOptions & { readonly strict?: Strict };
type StrictOptions = BackendOptions & { readonly strict: true };

function start(
  preset: PresetName,
  state: Uint32Array,
  seed: Seed | undefined,
  options: Options<boolean>,
): Random | StrictRandom {
  const { strict = false, backend } = checkOptions(preset, options, ["backend", "strict"]);
  const generator = encodeState(
    { engine: PRESETS[preset].engine, preset, position: 0, state: Array.from(state) },
    seed,
  );
  if (!checkChoice(preset, "strict", strict, [true, false])) return Random.fromJSON(generator, { backend });
  if (preset === "marsagliaC")
    throw wrongType(preset, "strict", "left out, as rnorrexp.c has no integers, shuffles or samples to match", strict);
  if (typeof seed === "number" && Math.abs(seed) > Number.MAX_SAFE_INTEGER)
    throw outOfRange(preset, "seed", "a bigint from 2^53 on, as JSON has probably rounded a number that large", seed);
  return StrictRandom.fromJSON({ version: 1, generator }, { backend });
}

function checkInteger(owner: PresetName, seed: unknown, least: bigint, most: bigint): bigint {
  const rule = `an integer from ${least} to ${most}`;
  if (typeof seed !== "number" && typeof seed !== "bigint") throw wrongType(owner, "seed", rule, seed);
  if ((typeof seed === "number" && !Number.isInteger(seed)) || seed < least || seed > most)
    throw outOfRange(owner, "seed", rule, seed);
  return BigInt(seed);
}

/** The numbers of Marsaglia and Tsang's rnorrexp.c after `zigset(seed)`: `UNI`, `RNOR`, `REXP` and `SHR3`. */
export function marsagliaC(seed: number | bigint, options: BackendOptions = {}): Random {
  const state = Uint32Array.of(Number(checkInteger("marsagliaC", seed, -0x80000000n, 0xffffffffn)) ^ 123456789);
  if (state[0] === 0)
    throw outOfRange("marsagliaC", "seed", "other than 123456789, which makes SHR3's state 0 for ever", seed);
  return start("marsagliaC", state, seed, options) as Random;
}

/** The strict form, in which `nextInt(bound)` and `Collections.shuffle` match too. */
export function javaRandom(seed: number | bigint, options: StrictOptions): StrictRandom;
/**
 * The numbers of `new java.util.Random(seed)`: `nextDouble`, `nextGaussian`, and `nextInt()` as an unsigned integer.
 * With `{ strict: true }`, `nextInt(bound)` and `Collections.shuffle` match too.
 */
export function javaRandom(seed: number | bigint, options?: Options<false>): Random;
export function javaRandom(seed: number | bigint, options: Options<boolean> = {}): Random | StrictRandom {
  return start(
    "javaRandom",
    seedLcg48(checkInteger("javaRandom", seed, -0x8000000000000000n, 0x7fffffffffffffffn)),
    seed,
    options,
  );
}

/** The strict form, in which `randint`, `choice`, `shuffle` and `lognormal` match too. */
export function numpyRandomState(seed: number | bigint | ArrayLike<number>, options: StrictOptions): StrictRandom;
/**
 * The numbers of `numpy.random.RandomState(seed)`: `random_sample`, `normal` and `exponential`.
 * With `{ strict: true }`, `randint`, `choice`, `shuffle` and `lognormal` match too.
 */
export function numpyRandomState(seed: number | bigint | ArrayLike<number>, options?: Options<false>): Random;
export function numpyRandomState(
  seed: number | bigint | ArrayLike<number>,
  options: Options<boolean> = {},
): Random | StrictRandom {
  const name = "numpyRandomState";
  if (typeof seed !== "object" || seed === null)
    return start(name, seedMt19937(Number(checkInteger(name, seed, 0n, 0xffffffffn))), seed, options);
  const key = checkNumbers(name, "seed", seed, integerIn(0, 0xffffffff));
  if (key.length === 0) throw outOfRange(name, "seed", "at least one integer", seed);
  return start(name, seedMt19937ByArray(key), undefined, options);
}

/** The strict form, in which `integers`, `choice`, `shuffle` and `lognormal` match too. */
export function numpyDefaultRng(
  seed: number | bigint | ArrayLike<number | bigint>,
  options: StrictOptions,
): StrictRandom;
/**
 * The numbers of `numpy.random.default_rng(seed)`: `random`, `normal` and `exponential`.
 * With `{ strict: true }`, `integers`, `choice`, `shuffle` and `lognormal` match too.
 * The seed is an integer >= 0 of any size, or an array of them.
 */
export function numpyDefaultRng(seed: number | bigint | ArrayLike<number | bigint>, options?: Options<false>): Random;
export function numpyDefaultRng(
  seed: number | bigint | ArrayLike<number | bigint>,
  options: Options<boolean> = {},
): Random | StrictRandom {
  const name = "numpyDefaultRng";
  const wordsOf = (label: string, given: unknown): number[] => {
    const rule = "an integer >= 0 (from 2^53 on, a bigint)";
    if (typeof given !== "number" && typeof given !== "bigint") throw wrongType(name, label, rule, given);
    if (given < 0 || (typeof given === "number" && !Number.isSafeInteger(given)))
      throw outOfRange(name, label, rule, given);
    return given > 0 ? magnitudeWords(given) : [0];
  };
  if (!isList(seed)) return start(name, seedPcg64(wordsOf("seed", seed)), seed as Seed, options);
  const parts = Array.from(seed as ArrayLike<unknown>, (part: unknown, i: number): number[] =>
    wordsOf(`seed[${i}]`, part),
  );
  return start(name, seedPcg64(parts.flat()), undefined, options);
}

/** The strict form, in which `randrange`, `choice`, `shuffle` and `sample` match too. */
export function pythonRandom(seed: number | bigint | string | Uint8Array, options: StrictOptions): StrictRandom;
/**
 * The numbers of Python's `random.Random(seed)`: `random`, `gauss` and `expovariate`. A whole number counts as an int.
 * With `{ strict: true }`, `randrange`, `choice`, `shuffle` and `sample` match too.
 */
export function pythonRandom(seed: number | bigint | string | Uint8Array, options?: Options<false>): Random;
export function pythonRandom(
  seed: number | bigint | string | Uint8Array,
  options: Options<boolean> = {},
): Random | StrictRandom {
  const isBytes = Object.prototype.toString.call(seed) === "[object Uint8Array]";
  const plain = isBytes ? undefined : checkSeed("pythonRandom", "seed", seed);
  const key = magnitudeWords(pythonSeed(seed));
  return start("pythonRandom", seedMt19937ByArray(key.length > 0 ? key : [0]), plain, options);
}

/** The strict form, in which `sample` and `rlnorm` match too. */
export function rRandom(seed: number | bigint, options: StrictOptions): StrictRandom;
/**
 * The numbers of R after `set.seed(seed)`, with its default kinds: `runif`, `rnorm` and `rexp`.
 * With `{ strict: true }`, `sample` and `rlnorm` match too.
 */
export function rRandom(seed: number | bigint, options?: Options<false>): Random;
export function rRandom(seed: number | bigint, options: Options<boolean> = {}): Random | StrictRandom {
  // R fills the state from a congruential generator, and skips that generator's first 51 values.
  const state = new Uint32Array(625).fill(624);
  for (let i = -51, word = Number(checkInteger("rRandom", seed, -0x7fffffffn, 0x7fffffffn)); i < 624; i++) {
    word = (Math.imul(69069, word) + 1) | 0;
    if (i >= 0) state[i] = word;
  }
  return start("rRandom", state, seed, options);
}

/** The strict form, in which `uniform_int_distribution`, `std::shuffle` and `lognormal_distribution` match too. */
export function libstdcxxMt19937(seed: number | bigint, options: StrictOptions): StrictRandom;
/**
 * The numbers of `std::mt19937(seed)` with one each of libstdc++'s uniform, normal and exponential distributions.
 * With `{ strict: true }`, `uniform_int_distribution`, `std::shuffle` and `lognormal_distribution` match too.
 */
export function libstdcxxMt19937(seed: number | bigint, options?: Options<false>): Random;
export function libstdcxxMt19937(seed: number | bigint, options: Options<boolean> = {}): Random | StrictRandom {
  const name = "libstdcxxMt19937";
  return start(name, seedMt19937(Number(checkInteger(name, seed, -0x80000000n, 0xffffffffn))), seed, options);
}
