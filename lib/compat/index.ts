/** Generators that give other programs' numbers. Each takes that program's seed. */

import { checkNumbers, checkOptions, integerIn, isList, outOfRange, wrongType } from "../checks.js";
import { seedLcg48 } from "../engines/lcg48.js";
import { seedMt19937, seedMt19937ByArray } from "../engines/mt19937.js";
import { checkSeed, magnitudeWords, type Seed } from "../engines/seed.js";
import type { BackendOptions } from "../options.js";
import { Random } from "../random.js";
import { PRESETS, type PresetName } from "../source/presets.js";
import { encodeState } from "../source/state.js";
import { pythonSeed } from "./python-seed.js";
import { seedPcg64 } from "./seed-sequence.js";

function start(preset: PresetName, state: Uint32Array, seed: Seed | undefined, options: BackendOptions): Random {
  checkOptions(preset, options, ["backend"]);
  return Random.fromJSON(
    encodeState({ engine: PRESETS[preset].engine, preset, position: 0, state: Array.from(state) }, seed),
    options,
  );
}

function checkInteger(owner: PresetName, seed: unknown, least: bigint, most: bigint): bigint {
  const rule = `an integer from ${least} to ${most}`;
  if (typeof seed !== "number" && typeof seed !== "bigint") throw wrongType(owner, "seed", rule, seed);
  if ((typeof seed === "number" && !Number.isInteger(seed)) || seed < least || seed > most)
    throw outOfRange(owner, "seed", rule, seed);
  return BigInt(seed);
}

/** Marsaglia and Tsang's rnorrexp.c after `zigset(seed)`: UNI, RNOR, REXP and SHR3. */
export function marsagliaC(seed: number | bigint, options: BackendOptions = {}): Random {
  const state = Uint32Array.of(Number(checkInteger("marsagliaC", seed, -0x80000000n, 0xffffffffn)) ^ 123456789);
  if (state[0] === 0)
    throw outOfRange("marsagliaC", "seed", "other than 123456789, which makes SHR3's state 0 for ever", seed);
  return start("marsagliaC", state, seed, options);
}

/** `new java.util.Random(seed)`: nextDouble, nextGaussian, and nextInt as an unsigned integer. */
export function javaRandom(seed: number | bigint, options: BackendOptions = {}): Random {
  return start(
    "javaRandom",
    seedLcg48(checkInteger("javaRandom", seed, -0x8000000000000000n, 0x7fffffffffffffffn)),
    seed,
    options,
  );
}

/** `numpy.random.RandomState(seed)`: random_sample, standard_normal and standard_exponential. */
export function numpyRandomState(seed: number | bigint | ArrayLike<number>, options: BackendOptions = {}): Random {
  const name = "numpyRandomState";
  if (typeof seed !== "object" || seed === null)
    return start(name, seedMt19937(Number(checkInteger(name, seed, 0n, 0xffffffffn))), seed, options);
  const key = checkNumbers(name, "seed", seed, integerIn(0, 0xffffffff));
  if (key.length === 0) throw outOfRange(name, "seed", "at least one integer", seed);
  return start(name, seedMt19937ByArray(key), undefined, options);
}

/**
 * `numpy.random.default_rng(seed)`: random, standard_normal and standard_exponential. The seed is an integer >= 0 of
 * any size, or an array of such.
 */
export function numpyDefaultRng(
  seed: number | bigint | ArrayLike<number | bigint>,
  options: BackendOptions = {},
): Random {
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

/** Python's `random.Random(seed)`: random, gauss and expovariate. A whole number counts as an int. */
export function pythonRandom(seed: number | bigint | string | Uint8Array, options: BackendOptions = {}): Random {
  const isBytes = Object.prototype.toString.call(seed) === "[object Uint8Array]";
  const plain = isBytes ? undefined : checkSeed("pythonRandom", "seed", seed);
  const key = magnitudeWords(pythonSeed(seed));
  return start("pythonRandom", seedMt19937ByArray(key.length > 0 ? key : [0]), plain, options);
}

/** R's `set.seed(seed)` with its default kinds: runif, rnorm and rexp. */
export function rRandom(seed: number | bigint, options: BackendOptions = {}): Random {
  // R fills the twister from a congruential generator, whose first 51 values it passes over.
  const state = new Uint32Array(625).fill(624);
  for (let i = -51, word = Number(checkInteger("rRandom", seed, -0x7fffffffn, 0x7fffffffn)); i < 624; i++) {
    word = (Math.imul(69069, word) + 1) | 0;
    if (i >= 0) state[i] = word;
  }
  return start("rRandom", state, seed, options);
}

/** `std::mt19937(seed)` with one each of libstdc++'s uniform, normal and exponential distributions of doubles. */
export function libstdcxxMt19937(seed: number | bigint, options: BackendOptions = {}): Random {
  const name = "libstdcxxMt19937";
  return start(name, seedMt19937(Number(checkInteger(name, seed, -0x80000000n, 0xffffffffn))), seed, options);
}
