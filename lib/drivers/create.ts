/** Makes the source for a seed, a saved state or a user's function, and saves it again. */

import type { BackendSource } from "../backend/backend.js";
import { backendSource } from "../backend/select.js";
import { CLASSIC, seedClassic } from "../engines/classic.js";
import { deriveKey, type Seed } from "../engines/seed.js";
import { SequentialWords } from "../engines/sequential-words.js";
import type { Key } from "../engines/threefry.js";
import { UserEngine } from "../engines/user-engine.js";
import { lazy } from "../samplers/sampler.js";
import { EngineSource } from "./engine-source.js";
import { PRESETS } from "./presets.js";
import { DEFAULT_ENGINE, type EngineName, type EngineState } from "./state.js";

const NO_KEY: Key = [0, 0, 0, 0];

/** What a sequential source was made from. A user's function has no entry. */
const names: WeakMap<EngineSource, Pick<EngineState, "engine" | "preset">> = /* @__PURE__ */ new WeakMap();

export function seededSource(engine: EngineName, seed: Seed, backend: BackendSource): EngineSource {
  if (engine === DEFAULT_ENGINE) return new EngineSource(deriveKey(seed), backend);
  const source = new EngineSource(NO_KEY, backend, new SequentialWords(seedClassic(engine, seed)));
  names.set(source, { engine });
  return source;
}

export function restoredSource(
  { engine, preset, position, state, spare }: EngineState,
  backend: BackendSource,
): EngineSource {
  let source: EngineSource;
  if (engine === DEFAULT_ENGINE) {
    source = new EngineSource([state[0] | 0, state[1] | 0, state[2] | 0, state[3] | 0], backend);
  } else {
    const words = new SequentialWords(new CLASSIC[engine].Engine(Uint32Array.from(state)));
    words.spare = spare ?? NaN;
    source = new EngineSource(NO_KEY, backend, words, preset && PRESETS[preset].samplers());
    names.set(source, preset === undefined ? { engine } : { engine, preset });
  }
  source.moveTo(position);
  return source;
}

export function userSource(uniforms: () => number, backend: BackendSource): EngineSource {
  const source: EngineSource = new EngineSource(
    NO_KEY,
    backend,
    new SequentialWords(new UserEngine(uniforms, (): number => source.position)),
  );
  return source;
}

/** The engine's name and any preset's; undefined for a user's function. */
export function namesOf(source: EngineSource): Pick<EngineState, "engine" | "preset"> | undefined {
  return source.sequence === undefined ? { engine: DEFAULT_ENGINE } : names.get(source);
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
    position: source.position,
    state:
      sequence === undefined ? source.key.map((word: number): number => word >>> 0) : Array.from(sequence.engine.state),
    // JSON has no -0, and the sign of a zero is lost when a mean is added anyway.
    ...(!Number.isNaN(spare) && { spare: spare + 0 }),
  };
}

export function checkPositional(method: string, source: EngineSource): void {
  if (source.sequence === undefined) return;
  const name = namesOf(source)?.engine;
  throw new TypeError(
    `${method}: engine must be "threefry-xoshiro", got ${name === undefined ? "a user's source" : `"${name}"`}, which is sequential`,
  );
}

/** Stands in for a generator's source while it runs the user's code, and refuses every use. */
export const shutSource: () => EngineSource = /* @__PURE__ */ lazy((): EngineSource => {
  const source = userSource(Math.random, backendSource("js"));
  (source.sequence as SequentialWords).first = (): never => {
    throw new Error(
      "topfloor: a generator must not be used by a function that it is calling; give that function a generator of its own",
    );
  };
  return source;
});
