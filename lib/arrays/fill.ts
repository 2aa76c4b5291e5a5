/** Carries out a fill by the route that source/route.ts chooses. */

import { float64Target } from "../backend/backend.js";
import { CHUNK } from "../backend/misses.js";
import type { Law } from "../distributions/law.js";
import { BLOCK } from "../engines/lanes.js";
import { planFrom } from "../plan/plan.js";
import type { EngineSource } from "../source/engine-source.js";
import { chooseRoute, fewestRows, type Route } from "../source/route.js";
import type { CheckedTarget } from "./output.js";

/** How many values a law that fills in passes takes at once: few enough to stay in the processor's cache. */
const PASS = 65536;

/**
 * Working arrays that are free for reuse. More than one can be needed, because a user's function may itself start a
 * fill. After an error, the one in use is simply dropped.
 */
const idle: Float64Array[] = [];

export function borrowChunk(length: number): Float64Array {
  const chunk = idle.pop();
  return chunk !== undefined && chunk.length >= length ? chunk : new Float64Array(Math.max(length, CHUNK));
}

/** A chunk that was enlarged for a very long row is not kept. */
export function returnChunk(chunk: Float64Array): void {
  if (chunk.length <= 2 * PASS) idle.push(chunk);
}

/** Writes `count` values to the start of `values`. The first of them is element `at` of the fill's output. */
function follow(
  route: Route,
  source: EngineSource,
  law: Law,
  values: Float64Array,
  at: number,
  count: number,
  threads: number,
  channel: number,
): void {
  if (route.by === "cache") {
    for (let i = 0; i < count; i++) values[i] = source.draw(law);
  } else if (route.by === "draws" && source.supply.draw !== undefined) {
    source.supply.draw(source, law, values, at, count, channel);
  } else if (route.by === "draws") {
    for (let i = 0; i < count; i++) values[i] = source.end(law.draw(source, channel, at + i));
    if (law.recipe.kind === "rows") law.recipe.rows.finish(values, count);
  } else if (route.by === "passes") {
    route.fill(source, values, count, threads, channel);
  } else if (route.by === "plan") {
    // The list of a user's density's misses has room for one chunk.
    for (let done = 0, most = law.callsUser ? CHUNK : count; done < count; done += most)
      source.run(planFrom(route.plan, at), float64Target(values), done, Math.min(count - done, most), threads);
  }
}

/** The next `count` draws, into the start of an array. */
export function fillValues(
  source: EngineSource,
  law: Law,
  values: Float64Array,
  count: number,
  threads: number,
  channel: number = 0,
): void {
  follow(chooseRoute(source, law, count, channel), source, law, values, 0, count, threads, channel);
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

/**
 * How many values one pass over rows should take. Wide rows need more, because each column has a start-up cost, and so
 * do threads, which share each pass.
 */
export function passLength(width: number, threads: number): number {
  const rows =
    threads > 1
      ? Math.min(4 * threads * PASS, (256 * PASS) / width)
      : Math.max(PASS / width, Math.min((4 * PASS) / width, BLOCK), 64);
  return Math.ceil(rows) * width;
}

/** A chunk holds whole rows. Otherwise it ends at the end of a block, so that no block's lanes are seeded twice. */
function chunkLength(route: Route, { recipe, width = 1 }: Law, position: number, threads: number): number {
  if (route.by === "passes") return passLength(width, threads);
  if (recipe.kind !== "rows") return CHUNK - (position & (BLOCK - 1));
  return Math.max(Math.ceil(CHUNK / width), 2 * fewestRows(recipe.rows)) * width;
}

/** Writes the next `count` draws to the target from index `at`. Without a target, they are drawn and discarded. */
export function fillRange(
  source: EngineSource,
  law: Law,
  target: CheckedTarget | undefined,
  at: number,
  count: number,
  threads: number,
): void {
  const route = chooseRoute(source, law, count, 0);
  const isPlain = target?.type === "Float64Array";
  const isOwn = !law.callsUser && !source.supply.callsUser;
  if (route.by === "plan" && isOwn && target?.isNumberArray && (isPlain || source.backend().kernel !== undefined)) {
    source.run(route.plan, target, at, count, threads);
    return;
  }
  const isInPlace = isPlain && isOwn && route.by === "passes" && !source.supply.readsOutput;
  const chunk = borrowChunk(isInPlace ? 0 : Math.min(count, chunkLength(route, law, 0, threads)));
  for (let done = 0, length = 0; done < count; done += length) {
    length = Math.min(count - done, chunkLength(route, law, source.position, threads));
    const values = isInPlace ? (target.array as Float64Array).subarray(at + done) : chunk;
    follow(route, source, law, values, at + done, length, threads, 0);
    if (!isInPlace) target?.write(values, at + done, length);
  }
  returnChunk(chunk);
}
