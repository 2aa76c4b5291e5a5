/** Makes the source for a seed, a saved state or a user's function, and saves it again. */

import type { BackendSource } from "../backend/backend.js";
import { backendSource } from "../backend/select.js";
import { CLASSIC, type ClassicName, seedClassic } from "../engines/classic.js";
import { laneWords } from "../engines/lanes.js";
import { deriveKey, type Seed } from "../engines/seed.js";
import type { Key } from "../engines/threefry.js";
import { UserEngine } from "../engines/user-engine.js";
import { lazy } from "../lazy.js";
import { EngineSource } from "./engine-source.js";
import { PRESETS } from "./presets.js";
import { type Names, Sequence } from "./sequence.js";
import { DEFAULT_ENGINE, type EngineName, type EngineState, hasStreams } from "./state.js";

const NO_KEY: Key = [0, 0, 0, 0];

function keyOf(words: readonly number[]): Key {
  return [words[0] | 0, words[1] | 0, words[2] | 0, words[3] | 0];
}

function wordsOf(key: Key): number[] {
  return key.map((word: number): number => word >>> 0);
}

export function seededSource(engine: EngineName, seed: Seed, backend: BackendSource): EngineSource {
  if (engine === DEFAULT_ENGINE) return new EngineSource(deriveKey(seed), backend);
  return new EngineSource(NO_KEY, backend, new Sequence(seedClassic(engine, seed), backend, { engine }));
}

export function restoredSource(
  { engine, preset, position, state, spare, key }: EngineState,
  backend: BackendSource,
): EngineSource {
  let source: EngineSource;
  if (engine === DEFAULT_ENGINE) {
    source = new EngineSource(keyOf(state), backend);
  } else {
    const names = { engine, ...(preset && { preset }), ...(key && { key }) };
    const sequence = new Sequence(new CLASSIC[engine].Engine(Uint32Array.from(state)), backend, names);
    sequence.spare = spare ?? NaN;
    source = new EngineSource(NO_KEY, backend, sequence, preset && PRESETS[preset].samplers());
  }
  source.moveTo(position);
  return source;
}

export function userSource(uniforms: () => number, backend: BackendSource): EngineSource {
  const source: EngineSource = new EngineSource(
    NO_KEY,
    backend,
    new Sequence(new UserEngine(uniforms, (): number => source.position), backend),
  );
  return source;
}

/** The engine's name and any preset's; undefined for a user's function. */
export function namesOf(source: EngineSource): Names | undefined {
  return source.sequence === undefined ? { engine: DEFAULT_ENGINE } : source.sequence.names;
}

export function savedState(source: EngineSource): EngineState {
  const { sequence } = source;
  const own = namesOf(source);
  if (own === undefined)
    throw new TypeError(
      "Random: a generator made by fromSource cannot be saved or cloned: its state is the source's own",
    );
  sequence?.settle();
  const spare = sequence?.spare ?? NaN;
  return {
    ...own,
    ...(own.key && { key: [...own.key] }),
    position: source.position,
    state: sequence === undefined ? wordsOf(source.key) : Array.from(sequence.engine.state),
    // JSON has no -0, and the sign of a zero is lost when a mean is added anyway.
    ...(!Number.isNaN(spare) && { spare: spare + 0 }),
  };
}

export function copyOf(source: EngineSource): EngineSource {
  if (source.sequence !== undefined) return restoredSource(savedState(source), source.backend);
  const copy = new EngineSource(source.key, source.backend);
  copy.moveTo(source.position);
  return copy;
}

function nameOf(names: Names | undefined): string {
  return names === undefined
    ? "a user's source"
    : names.preset === undefined
      ? `"${names.engine}"`
      : `the preset ${names.preset}`;
}

export function checkSeekable(source: EngineSource): void {
  if (source.sequence === undefined) return;
  throw new TypeError(
    `seek: engine must be "${DEFAULT_ENGINE}", got ${nameOf(namesOf(source))}, which is sequential: each draw begins where the last one ended. Use the default engine, or come back to a place with clone or toJSON`,
  );
}

/** The key from which a generator's streams are derived. Throws if the generator has no streams. */
export function keyOfStreams(owner: string, source: EngineSource, seed: Seed | undefined): Key {
  if (source.sequence === undefined) return source.key;
  const { names } = source.sequence;
  if (names !== undefined && hasStreams(names.engine, names.preset)) {
    if (names.key !== undefined) return keyOf(names.key);
    if (seed !== undefined) return deriveKey(seed);
    throw new TypeError(
      `${owner}: the generator must have its seed, from which streams are made, got a "${names.engine}" that was restored without one. Take the streams from new Random(seed, { engine: "${names.engine}" }), and save those`,
    );
  }
  const reason =
    names === undefined
      ? "which has no seed to make streams from"
      : names.preset !== undefined || names.engine === "pcg64"
        ? "which follows another program, and so has no streams of ours"
        : "whose period is so short that streams would overlap";
  throw new TypeError(
    `${owner}: engine must be "${DEFAULT_ENGINE}", "mt19937" or "mt19937-64", got ${nameOf(names)}, ${reason}. Use new Random(seed) with one of those`,
  );
}

const TWISTER_WORDS = 624;
const laneHalves: Int32Array = /* @__PURE__ */ new Int32Array(2 * TWISTER_WORDS);

/**
 * The stream that has this key, on the parent's engine. A Mersenne Twister's state is the first 624 `uint32` values of
 * the default engine under that key.
 */
export function streamOf(parent: EngineSource, key: Key): EngineSource {
  const { sequence, backend } = parent;
  if (sequence === undefined) return new EngineSource(key, backend);
  const { engine } = sequence.names as { engine: ClassicName };
  const state = new Uint32Array(TWISTER_WORDS + 1);
  laneWords(key, 0, 0, laneHalves, 0, TWISTER_WORDS);
  for (let i = 0; i < TWISTER_WORDS; i++) state[i] = laneHalves[2 * i + 1];
  state[TWISTER_WORDS] = engine === "mt19937" ? TWISTER_WORDS : TWISTER_WORDS / 2;
  return new EngineSource(
    NO_KEY,
    backend,
    new Sequence(new CLASSIC[engine].Engine(state), backend, { engine, key: wordsOf(key) }),
  );
}

/**
 * Finishes any pending fills, and rewinds an engine that ran ahead. Throws for the source that `busySource` returns.
 */
export function finishPending(source: EngineSource): void {
  source.sequence?.hold?.release();
}

/** Returns a function that undoes all draws from now on. */
export function checkpoint(source: EngineSource): () => void {
  const { position } = source;
  const undo = source.sequence?.checkpoint();
  return (): void => {
    undo?.();
    source.moveTo(position);
  };
}

/** Stands in for a generator's source while the generator is calling the user's code. Any use of it throws. */
export const busySource: () => EngineSource = /* @__PURE__ */ lazy((): EngineSource => {
  const source = userSource(Math.random, backendSource("js"));
  const release = (): never => {
    throw new Error(
      "topfloor: a generator must not be used by a function that it is calling; give that function a generator of its own",
    );
  };
  (source.sequence as Sequence).hold = { state: "calling the user", release };
  return source;
});
