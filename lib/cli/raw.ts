/** `topfloor raw`: bytes for test batteries such as PractRand and dieharder. */

import { backendFor } from "../backend/select.js";
import { CLASSIC } from "../engines/classic.js";
import { SequentialWords } from "../engines/sequential-words.js";
import type { Key } from "../engines/threefry.js";
import { Random } from "../random.js";
import { DEFAULT_ENGINE, type EngineName } from "../source/state.js";
import { isInteger } from "../stats/ask.js";
import { theoryOf } from "../theory/of.js";
import { type Job, refuseSobol, refuseVectors } from "./job.js";
import type { Chunk } from "./output.js";
import { chunksOf } from "./progress.js";
import { littleEndianBytes } from "./sample.js";

export const INTERLEAVINGS = ["seeds", "streams"] as const;

/** How many neighbouring generators take turns. */
const WAYS = 16;
const WORDS_PER_CHUNK = 65536;

/** Makes `count` words of `halves` 32-bit halves each, low half first. */
interface Output {
  readonly halves: number;
  next(out: Int32Array, count: number): void;
}

function engineWords(rng: Random): Output {
  const { engine: name, state } = rng.toJSON();
  if (name === DEFAULT_ENGINE) {
    const key = state.map((word: number): number => word | 0) as unknown as Key;
    let position = 0;
    const next = (out: Int32Array, count: number): void => {
      backendFor("auto").words(key, 0, position, out, 0, count);
      position += count;
    };
    return { halves: 2, next };
  }
  const words = new SequentialWords(new CLASSIC[name].Engine(Uint32Array.from(state)));
  const { isWide } = words.engine;
  const next = (out: Int32Array, count: number): void => {
    for (let i = 0; i < count; i++) {
      if (!isWide) {
        out[i] = words.next32();
        continue;
      }
      words.next();
      out[2 * i] = words.low;
      out[2 * i + 1] = words.high;
    }
  };
  return { halves: isWide ? 2 : 1, next };
}

function mappedWords(rng: Random, job: Job): Output {
  refuseVectors(job, "raw");
  if (isInteger(job.distribution))
    throw new TypeError(`raw needs a continuous distribution, got ${job.distribution.name}`);
  const { tails } = theoryOf("raw", job.distribution);
  const values = new Float64Array(WORDS_PER_CHUNK);
  const next = (out: Int32Array, count: number): void => {
    rng.fill(values.subarray(0, count), job.distribution);
    for (let i = 0; i < count; i++) out[i] = Math.min(tails(values[i])[0] * 2 ** 32, 2 ** 32 - 1);
  };
  return { halves: 1, next };
}

function neighbours(rng: Random, interleave: string | undefined): Random[] {
  if (interleave === undefined) return [rng];
  const { seed } = rng;
  if (interleave === "seeds" && typeof seed !== "bigint")
    throw new TypeError(`--interleave seeds needs a --seed of digits, got ${seed}`);
  const engine = rng.toJSON().engine as EngineName;
  return Array.from(
    { length: WAYS },
    (_: unknown, i: number): Random =>
      interleave === "streams" ? rng.stream(i) : new Random((seed as bigint) + BigInt(i), { engine }),
  );
}

/** With `mapped`, the job's draws through their distribution function; otherwise its engine's words. */
export function* raw(job: Job, mapped: boolean, interleave: string | undefined): Generator<Chunk> {
  refuseSobol(job, "raw");
  const sources = neighbours(job.rng, interleave).map(
    (rng: Random): Output => (mapped ? mappedWords(rng, job) : engineWords(rng)),
  );
  const { halves } = sources[0];
  const each = WORDS_PER_CHUNK / sources.length;
  const own = new Int32Array(each * halves);
  const out = new Int32Array(WORDS_PER_CHUNK * halves);
  for (const [, size] of chunksOf(job.count ?? Infinity, WORDS_PER_CHUNK)) {
    sources.forEach((source: Output, way: number): void => {
      source.next(sources.length === 1 ? out : own, each);
      if (sources.length === 1) return;
      for (let half = 0; half < halves; half++) {
        for (let i = 0; i < each; i++) out[(i * WAYS + way) * halves + half] = own[i * halves + half];
      }
    });
    yield littleEndianBytes(out.subarray(0, size * halves));
  }
}
