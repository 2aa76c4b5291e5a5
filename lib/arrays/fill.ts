/** Fills an output from a source: by the law's plan where the backend can run it, and otherwise draw by draw. */

import { float64Target } from "../backend/backend.js";
import { CHUNK } from "../backend/misses.js";
import { type Law, NO_SLOT } from "../distributions/law.js";
import { BLOCK } from "../engines/lanes.js";
import type { Plan } from "../plan/plan.js";
import type { EngineSource } from "../source/engine-source.js";
import type { Sink } from "./output.js";

/** Below this many values, a classic engine's set-up in the kernels costs more than it saves. */
const SHORTEST_SEQUENTIAL = 128;
/** Below this many, even words made one by one are faster than a fill. */
const SHORTEST_UNCACHED = 6;
const SHORTEST_DENSITY = 16;
/** How many values a law that fills in passes takes at once: few enough to stay in the processor's cache. */
const PASS = 65536;

/** Chunks are lent out, since a user's function may itself start a fill. After an error one is simply dropped. */
const idle: Float64Array[] = [];

export function borrowChunk(length: number): Float64Array {
  const chunk = idle.pop();
  return chunk !== undefined && chunk.length >= length ? chunk : new Float64Array(Math.max(length, CHUNK));
}

/** One that a very long row needed is not kept. */
export function returnChunk(chunk: Float64Array): void {
  if (chunk.length <= 2 * PASS) idle.push(chunk);
}

function isShort(source: EngineSource, law: Law, count: number): boolean {
  if (law.rows !== undefined && count < (law.rows.fewest ?? 0) * law.rows.width) return true;
  if (source.sequence !== undefined) return count < SHORTEST_SEQUENTIAL || source.sequence.callsUser;
  if (count < (law.callsUser ? SHORTEST_DENSITY : SHORTEST_UNCACHED)) return true;
  const { shortFill, kernel } = source.backend();
  if (law.callsUser || count >= shortFill) return false;
  return kernel === undefined || (source.base !== 0 && (law.slot !== NO_SLOT || count < shortFill / 4));
}

/** The plan by which `count` values are best made, if any. */
function planOf(source: EngineSource, law: Law, count: number): Plan | undefined {
  if (law.fill !== undefined || isShort(source, law, count)) return undefined;
  const plan = law.planFor(source.sequence !== undefined, source.preset);
  return plan !== undefined && source.backend().canRun(plan, count) ? plan : undefined;
}

/** Draws `count` values without a plan, of which the first is element `at` of the output. */
function drawInto(
  source: EngineSource,
  law: Law,
  values: Float64Array,
  at: number,
  count: number,
  threads: number,
): void {
  if (law.fill !== undefined) {
    law.fill(source, values, count, threads);
  } else if (law.slot !== NO_SLOT && source.sequence === undefined && isShort(source, law, count)) {
    for (let i = 0; i < count; i++) values[i] = source.draw(law);
  } else {
    for (let i = 0; i < count; i++) values[i] = source.end(law.draw(source, 0, at + i));
    law.rows?.finish(values, count);
  }
}

/** The next `count` draws, into the start of an array. For a law that does not call the user. */
export function fillValues(source: EngineSource, law: Law, values: Float64Array, count: number, threads: number): void {
  const plan = planOf(source, law, count);
  if (plan === undefined) drawInto(source, law, values, 0, count, threads);
  else source.run(plan, float64Target(values), 0, count, threads);
}

/** One draw of a vector. */
export function drawRow(source: EngineSource, law: Law, width: number): number[] {
  source.checkRoom(width);
  const values = borrowChunk(width);
  fillValues(source, law, values, width, 1);
  const row = new Array<number>(width);
  for (let i = 0; i < width; i++) row[i] = values[i];
  returnChunk(values);
  return row;
}

/** How many values to take at once in passes over rows. Threads share each pass, so they need more. */
export function passLength(width: number, threads: number): number {
  const rows = threads > 1 ? Math.min(4 * threads * PASS, (256 * PASS) / width) : Math.max(PASS / width, 64);
  return Math.ceil(rows) * width;
}

/** Whole rows, or else up to a block's edge, so that no block is begun twice. */
function chunkLength({ rows, fill }: Law, position: number, threads: number): number {
  if (fill !== undefined) return passLength(rows?.width ?? 1, threads);
  if (rows === undefined) return CHUNK - (position & (BLOCK - 1));
  return Math.max(Math.ceil(CHUNK / rows.width), 2 * (rows.fewest ?? 0)) * rows.width;
}

/** The next `count` draws, into the sink from index `at`. Without a sink they are made and dropped. */
export function fillRange(
  source: EngineSource,
  law: Law,
  sink: Sink | undefined,
  at: number,
  count: number,
  threads: number,
): void {
  const plan = planOf(source, law, count);
  const isPlain = sink?.type === "Float64Array";
  if (
    plan !== undefined &&
    sink?.isNumberArray &&
    !law.callsUser &&
    (isPlain || source.backend().kernel !== undefined)
  ) {
    source.run(plan, sink, at, count, threads);
    return;
  }
  const isInPlace = isPlain && law.fill !== undefined && !law.callsUser && !source.sequence?.callsUser;
  const chunk = borrowChunk(isInPlace ? 0 : Math.min(count, chunkLength(law, 0, threads)));
  for (let done = 0, length = 0; done < count; done += length) {
    length = Math.min(count - done, chunkLength(law, source.position, threads));
    const values = isInPlace ? (sink.array as Float64Array).subarray(at + done) : chunk;
    if (plan === undefined) drawInto(source, law, values, at + done, length, threads);
    else source.run(plan.from(at + done), float64Target(values), 0, length, 1);
    if (!isInPlace) sink?.write(values, at + done, length);
  }
  returnChunk(chunk);
}
