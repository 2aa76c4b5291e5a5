/** Fills an output from a source: by the law's plan where the backend can run it, and otherwise draw by draw. */

import { float64Target } from "../backend/backend.js";
import { CHUNK } from "../backend/misses.js";
import { type Law, NO_SLOT } from "../distributions/law.js";
import { BLOCK } from "../engines/lanes.js";
import type { EngineSource } from "../source/engine-source.js";
import type { Sink } from "./output.js";

/** Below this many values, a classic engine's set-up in the kernels costs more than it saves. */
const SHORTEST_SEQUENTIAL = 128;
/** Below this many, even words made one by one are faster than a fill. */
const SHORTEST_UNCACHED = 6;
const SHORTEST_DENSITY = 16;

/** Chunks are lent out, since a user's function may itself start a fill. After an error one is simply dropped. */
const idle: Float64Array[] = [];

export function borrowChunk(length: number): Float64Array {
  const chunk = idle.pop();
  return chunk !== undefined && chunk.length >= length ? chunk : new Float64Array(Math.max(length, CHUNK));
}

export function returnChunk(chunk: Float64Array): void {
  idle.push(chunk);
}

function isShort(source: EngineSource, law: Law, count: number): boolean {
  if (source.sequence !== undefined) return count < SHORTEST_SEQUENTIAL || source.sequence.callsUser;
  if (count < (law.callsUser ? SHORTEST_DENSITY : SHORTEST_UNCACHED)) return true;
  const { shortFill, kernel } = source.backend();
  if (law.callsUser || count >= shortFill) return false;
  return kernel === undefined || (source.base !== 0 && (law.slot !== NO_SLOT || count < shortFill / 4));
}

/** Draws `count` values, of which the first is element `at` of the output. */
function drawInto(
  source: EngineSource,
  law: Law,
  values: Float64Array,
  at: number,
  count: number,
  short: boolean,
): void {
  if (short && law.slot !== NO_SLOT && source.sequence === undefined) {
    for (let i = 0; i < count; i++) values[i] = source.draw(law);
    return;
  }
  const { draw } = law;
  for (let i = 0; i < count; i++) values[i] = source.end(draw(source, 0, at + i));
  law.rows?.finish(values, count);
}

/** Whole rows, or else up to a block's edge, so that no block is begun twice. */
function chunkLength({ rows }: Law, position: number): number {
  return rows === undefined ? CHUNK - (position & (BLOCK - 1)) : Math.ceil(CHUNK / rows.width) * rows.width;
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
  const short = isShort(source, law, count);
  let plan = short ? undefined : law.planFor(source.sequence !== undefined, source.preset);
  if (plan !== undefined && !source.backend().canRun(plan)) plan = undefined;
  if (
    plan !== undefined &&
    sink?.isNumberArray &&
    !law.callsUser &&
    (sink.type === "Float64Array" || source.backend().kernel !== undefined)
  ) {
    source.run(plan, sink, at, count, threads);
    return;
  }
  const values = borrowChunk(chunkLength(law, 0));
  for (let done = 0, length = 0; done < count; done += length) {
    length = Math.min(count - done, chunkLength(law, source.position));
    if (plan === undefined) drawInto(source, law, values, at + done, length, short);
    else source.run(plan.from(at + done), float64Target(values), 0, length, 1);
    sink?.write(values, at + done, length);
  }
  returnChunk(values);
}
