/**
 * The supply for a fill with the option `streams`, in which each stream gives one draw. The position of its source is
 * the index in the fill's output.
 * Twin: native/engines/stream_list.h
 */
import type { Target } from "../backend/backend.js";
import { type BreakEven, NEVER, STREAM_DRAWS } from "../backend/break-even.js";
import { forEachMiss } from "../backend/misses.js";
import { isList, outOfRange, wrongType } from "../checks.js";
import type { Law } from "../distributions/law.js";
import { PositionalWords } from "../engines/positional-words.js";
import { checkSeed, deriveKey, type Seed } from "../engines/seed.js";
import type { Key } from "../engines/threefry.js";
import type { NumberArray, Plan } from "../plan/plan.js";
import { keyOfStreams, streamOf } from "../source/create.js";
import { EngineSource } from "../source/engine-source.js";
import type { Reader, Supply } from "../source/supply.js";
import { type Elements, mayOverlap } from "./columns.js";
import { borrowChunk, fillValues, returnChunk } from "./fill.js";
import { type Output, typeOf } from "./output.js";

/** How many ids go to the kernels at once: on one thread, and for each of several. */
const IDS = 16384;
const IDS_A_THREAD = 131072;
const MOST_SHARERS = 16;

/**
 * The first index from `from` on that does not hold a finite number, or `end`. The loop is written twice so that V8
 * specialises one copy for Float64Array.
 */
function endOfNumbers(ids: ArrayLike<unknown>, from: number, end: number): number {
  let i = from;
  if (ids instanceof Float64Array) while (i < end && Number.isFinite(ids[i])) i++;
  else while (i < end && Number.isFinite(ids[i])) i++;
  return i;
}

export class StreamList implements Supply {
  readonly isSequential: boolean = false;
  readonly callsUser: boolean = false;
  readonly readsOutput: boolean = true;
  readonly #owner: string;
  readonly #parent: EngineSource;
  readonly #key: Key;
  readonly #ids: ArrayLike<Seed>;
  readonly #width: number;
  /** Whether the ids that were checked last are all numbers. The kernels cannot hash strings or bigints. */
  #areNumbers: boolean = true;

  /** Throws unless the generator has streams, and there is one id for each draw. */
  constructor(owner: string, parent: EngineSource, seed: Seed | undefined, ids: unknown, out: Output, width: number) {
    const rows = out.length / width;
    if (!isList(ids)) throw wrongType(owner, "streams", "an array or a typed array of ids", ids);
    if (ids.length !== rows)
      throw outOfRange(
        owner,
        "streams.length",
        width === 1 ? `that of out, ${rows}` : `the number of rows, ${rows}`,
        ids.length,
      );
    const isOverwritten = typeOf(ids) !== undefined && mayOverlap(ids as Elements, out);
    this.#owner = owner;
    this.#parent = parent;
    this.#key = keyOfStreams(owner, parent, seed);
    this.#ids = (isOverwritten ? Uint8Array.prototype.slice.call(ids) : ids) as ArrayLike<Seed>;
    this.#width = width;
    this.check(0, out.length);
  }

  /** A source at the list's start. */
  open(): EngineSource {
    return new EngineSource(this.#key, this.#parent.backend, this);
  }

  /** Checks the ids of the `count` values from `position` on. */
  check(position: number, count: number): void {
    const ids = this.#ids;
    const end = (position + count) / this.#width;
    const areIntegers = /^(Int|Uint)/.test(typeOf(ids) ?? "") && ids.length >= end;
    let i = areIntegers ? end : endOfNumbers(ids, position / this.#width, end);
    this.#areNumbers = i === end;
    for (; i < end; i++) {
      const id = ids[i];
      if (typeof id !== "string" && typeof id !== "bigint" && !Number.isFinite(id))
        checkSeed(this.#owner, `streams[${i}]`, id);
    }
  }

  get breakEven(): BreakEven {
    return this.#areNumbers && !this.#parent.supply.isSequential ? STREAM_DRAWS : NEVER;
  }

  run({ position, backend }: Reader, plan: Plan, target: Target, at: number, count: number, threads: number): void {
    const [all, width] = [this.#ids, this.#width];
    const most = Math.min(threads > 1 ? Math.min(threads, MOST_SHARERS) * IDS_A_THREAD : IDS, all.length);
    const chunk = borrowChunk(most);
    for (let done = 0, length = 0; done < count; done += length) {
      const [from, first] = [Math.floor((position + done) / width), (position + done) % width];
      length = Math.min(count - done, most * width - first);
      const ids = chunk.subarray(0, Math.ceil((first + length) / width));
      if (Array.isArray(all)) for (let i = 0; i < ids.length; i++) ids[i] = all[from + i];
      else ids.set((all as NumberArray).subarray(from, from + ids.length));
      const list = { key: this.#key, ids, width, skipped: first };
      const fill = (misses?: Int32Array): number =>
        backend().fillStreams?.(plan, list, target, at + done, length, threads, misses) ?? 0;
      const { density } = plan;
      if (density === undefined) fill();
      else
        forEachMiss(fill, (index: number, high: number, low: number): void => {
          const words = new PositionalWords(deriveKey(ids[index], this.#key)).open(0, 0, 1);
          target.array[at + done + index] = density.centre + density.resolve(words, high, low);
        });
    }
    returnChunk(chunk);
  }

  draw(source: Reader, law: Law, values: Float64Array, at: number, count: number, channel: number): void {
    const [ids, width, { position }] = [this.#ids, this.#width, source];
    const row = borrowChunk(width);
    for (let i = 0; i < count; i += width) {
      const own = this.#streamOf(ids[(position + i) / width]);
      if (width === 1 && law.width === undefined) {
        values[i] = law.draw(own, channel, at + i);
      } else {
        fillValues(own, law, row, width, 1, channel);
        for (let j = 0; j < width; j++) values[i + j] = row[j];
      }
    }
    returnChunk(row);
    source.moveTo(position + count);
  }

  #streamOf(id: Seed): EngineSource {
    return streamOf(this.#parent, deriveKey(id, this.#key));
  }
}
