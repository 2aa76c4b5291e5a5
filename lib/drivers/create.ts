/** Makes the driver for a seed, a saved state or a user's source. */
import type { BackendSource } from "../backend/backend.js";
import { CLASSIC, seedClassic } from "../engines/classic.js";
import { deriveKey, type Seed } from "../engines/seed.js";
import { SequentialSource } from "../engines/sequential-source.js";
import { UserEngine } from "../engines/user-engine.js";
import type { Driver } from "./driver.js";
import { PositionalDriver } from "./positional.js";
import { PRESETS } from "./presets.js";
import { SequentialDriver } from "./sequential.js";
import { DEFAULT_ENGINE, type EngineName, type EngineState } from "./state.js";

export function seededDriver(engine: EngineName, seed: Seed, backend: BackendSource): Driver {
  if (engine === DEFAULT_ENGINE) return new PositionalDriver(deriveKey(seed), 0, backend);
  return new SequentialDriver(new SequentialSource(seedClassic(engine, seed)), 0, backend, engine);
}

export function restoredDriver(
  { engine, preset, position, state, spare }: EngineState,
  backend: BackendSource,
): Driver {
  if (engine === DEFAULT_ENGINE)
    return new PositionalDriver([state[0] | 0, state[1] | 0, state[2] | 0, state[3] | 0], position, backend);
  const source = new SequentialSource(
    new CLASSIC[engine].Engine(Uint32Array.from(state)),
    preset && PRESETS[preset].samplers(),
  );
  source.spare = spare ?? NaN;
  return new SequentialDriver(source, position, backend, engine, preset);
}

export function userDriver(source: () => number, backend: BackendSource): Driver {
  return new SequentialDriver(new SequentialSource(new UserEngine(source)), 0, backend);
}
