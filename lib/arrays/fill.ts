/** Fills an output from a source: by the law's plan where the backend can run it, and otherwise draw by draw. */

import { float64Target } from "../backend/backend.js";
import { CHUNK } from "../backend/misses.js";
import { CACHED_VALUES, CACHED_WORDS, DENSITY_DRAWS, pays, type Rival, UNCACHED_DRAWS } from "../backend/pays.js";
import { type Fill, type Law, NO_SLOT } from "../distributions/law.js";
import { BLOCK } from "../engines/lanes.js";
import { type Plan, planFrom } from "../plan/plan.js";
import type { EngineSource } from "../source/engine-source.js";
import { POSITIONS } from "../source/supply.js";
import type { Sink } from "./output.js";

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

function singleDraws({ base }: EngineSource, law: Law): Rival {
  if (law.callsUser) return DENSITY_DRAWS;
  return base === 0 ? UNCACHED_DRAWS : law.slot === NO_SLOT ? CACHED_WORDS : CACHED_VALUES;
}

/** By a plan, in the law's own passes, from the cache of single draws, or draw by draw. */
type Route = Plan | Fill | "cache" | "draws";

/** How `count` values are best made, from a channel on. */
function routeOf(source: EngineSource, law: Law, count: number, channel: number): Route {
  const { recipe } = law;
  if (recipe.kind === "passes" || recipe.kind === "copula") return recipe.fill;
  const { supply, backend } = source;
  const rival = supply.rival ?? singleDraws(source, law);
  if ((recipe.kind === "rows" && count < (recipe.rows.fewest ?? 0) * recipe.rows.width) || !pays(backend, rival, count))
    return law.slot !== NO_SLOT && supply === POSITIONS && channel === 0 ? "cache" : "draws";
  const plan = law.planFor(supply.isSequential, source.preset, channel);
  const byParts =
    !supply.isSequential && backend().kernel !== undefined && recipe.kind === "steps" ? recipe.byParts : undefined;
  if (plan === undefined || !pays(backend, rival, count, plan)) return byParts ?? "draws";
  return (plan.isSecondBest && count >= BLOCK && byParts) || plan;
}

/** Whether so many values of the law would be made by its plan. */
export function goesByPlan(source: EngineSource, law: Law, count: number, channel: number): boolean {
  return typeof routeOf(source, law, count, channel) === "object";
}

/** Makes `count` values, of which the first is element `at` of the output. */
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
  if (route === "cache") {
    for (let i = 0; i < count; i++) values[i] = source.draw(law);
  } else if (route === "draws" && source.supply.draw !== undefined) {
    source.supply.draw(source, law, values, at, count, channel);
  } else if (route === "draws") {
    for (let i = 0; i < count; i++) values[i] = source.end(law.draw(source, channel, at + i));
    if (law.recipe.kind === "rows") law.recipe.rows.finish(values, count);
  } else if (typeof route === "function") {
    route(source, values, count, threads, channel);
  } else {
    // The misses of a user's density come back in lists of a limited length.
    for (let done = 0, most = law.callsUser ? CHUNK : count; done < count; done += most)
      source.run(planFrom(route, at), float64Target(values), done, Math.min(count - done, most), threads);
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
  follow(routeOf(source, law, count, channel), source, law, values, 0, count, threads, channel);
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

/** How many values to take at once in passes over rows. Each column has a cost to begin, and threads share each pass, so both need more. */
export function passLength(width: number, threads: number): number {
  const rows =
    threads > 1
      ? Math.min(4 * threads * PASS, (256 * PASS) / width)
      : Math.max(PASS / width, Math.min((4 * PASS) / width, BLOCK), 64);
  return Math.ceil(rows) * width;
}

/** Whole rows, or else up to a block's edge, so that no block is begun twice. */
function chunkLength(route: Route, { recipe, width = 1 }: Law, position: number, threads: number): number {
  if (typeof route === "function") return passLength(width, threads);
  if (recipe.kind !== "rows") return CHUNK - (position & (BLOCK - 1));
  return Math.max(Math.ceil(CHUNK / width), 2 * (recipe.rows.fewest ?? 0)) * width;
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
  const route = routeOf(source, law, count, 0);
  const isPlain = sink?.type === "Float64Array";
  const isOwn = !law.callsUser && !source.supply.callsUser;
  if (typeof route === "object" && isOwn && sink?.isNumberArray && (isPlain || source.backend().kernel !== undefined)) {
    source.run(route, sink, at, count, threads);
    return;
  }
  const isInPlace = isPlain && isOwn && typeof route === "function" && !source.supply.readsOutput;
  const chunk = borrowChunk(isInPlace ? 0 : Math.min(count, chunkLength(route, law, 0, threads)));
  for (let done = 0, length = 0; done < count; done += length) {
    length = Math.min(count - done, chunkLength(route, law, source.position, threads));
    const values = isInPlace ? (sink.array as Float64Array).subarray(at + done) : chunk;
    follow(route, source, law, values, at + done, length, threads, 0);
    if (!isInPlace) sink?.write(values, at + done, length);
  }
  returnChunk(chunk);
}
