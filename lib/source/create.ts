/** Makes the source for a seed, a saved state or a user's function, and saves it again. */

import type { BackendSource } from "../backend/backend.js";
import { backendSource } from "../backend/select.js";
import { CLASSIC, seedClassic } from "../engines/classic.js";
import { deriveKey, type Seed } from "../engines/seed.js";
import type { Key } from "../engines/threefry.js";
import { UserEngine } from "../engines/user-engine.js";
import { lazy } from "../plan/sampler.js";
import { EngineSource } from "./engine-source.js";
import { PRESETS } from "./presets.js";
import { type Names, Sequence } from "./sequence.js";
import { DEFAULT_ENGINE, type EngineName, type EngineState } from "./state.js";

const NO_KEY: Key = [0, 0, 0, 0];

export function seededSource(engine: EngineName, seed: Seed, backend: BackendSource): EngineSource {
  if (engine === DEFAULT_ENGINE) return new EngineSource(deriveKey(seed), backend);
  return new EngineSource(NO_KEY, backend, new Sequence(seedClassic(engine, seed), { engine }));
}

export function restoredSource(
  { engine, preset, position, state, spare }: EngineState,
  backend: BackendSource,
): EngineSource {
  let source: EngineSource;
  if (engine === DEFAULT_ENGINE) {
    source = new EngineSource([state[0] | 0, state[1] | 0, state[2] | 0, state[3] | 0], backend);
  } else {
    const names = preset === undefined ? { engine } : { engine, preset };
    const sequence = new Sequence(new CLASSIC[engine].Engine(Uint32Array.from(state)), names);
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
    new Sequence(new UserEngine(uniforms, (): number => source.position)),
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
    position: source.position,
    state:
      sequence === undefined ? source.key.map((word: number): number => word >>> 0) : Array.from(sequence.engine.state),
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
  (source.sequence as Sequence).first = (): never => {
    throw new Error(
      "topfloor: a generator must not be used by a function that it is calling; give that function a generator of its own",
    );
  };
  return source;
});
