/** What `Random` needs of an engine of either kind. */
import type { BackendSource } from "../backend/backend.js";
import type { Law } from "../distributions/distribution.js";
import type { Seed } from "../engines/seed.js";
import type { Cursor } from "./cursor.js";
import type { Sink } from "./output.js";
import type { EngineState } from "./state.js";

/** A fill whose place in the stream is settled, to be carried out piece by piece. */
export interface Claim {
  /** Draws about `count` more values; true once all are in the output. */
  advance(count: number): boolean;
  /** Stops writing. The positions stay taken. */
  abandon(): void;
}

export interface Driver {
  /** The caches that single draws read without calling the driver. */
  readonly cursor: Cursor;
  readonly backend: BackendSource;
  readonly position: number;
  /** One draw. */
  draw(law: Law): number;
  /** One draw of the standard normal or exponential. */
  normal(): number;
  exponential(): number;
  /** One draw of `rng.sample`; values made ahead are kept in the cursor under `owner`. */
  sample(law: Law, owner: unknown): number;
  fill(law: Law, sink: Sink, threads: number): void;
  claim(law: Law, sink: Sink, threads: number): Claim;
  seek(position: number): void;
  stream(id: Seed): Driver;
  save(): EngineState;
}

export function reentered(): Error {
  return new Error(
    "topfloor: a generator must not be used by a function that it is calling; give that function a generator of its own",
  );
}
