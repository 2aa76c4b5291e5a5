/** Saved state, format 1, as docs/formats.md defines it. */

import {
  checkChoice,
  checkNumber,
  checkNumbers,
  checkOptions,
  extended,
  integerIn,
  outOfRange,
  type Rule,
  wrongType,
} from "../checks.js";
import { CLASSIC, type ClassicName } from "../engines/classic.js";
import type { Seed } from "../engines/seed.js";
import { parsedState } from "../json-text.js";
import { PRESETS, type PresetName } from "./presets.js";

export const DEFAULT_ENGINE = "threefry-xoshiro";
export const ENGINES = [DEFAULT_ENGINE, "shr3", "mt19937", "mt19937-64", "lcg48"] as const;
/** The name of an engine, which is the algorithm that makes the random bits. */
export type EngineName = typeof DEFAULT_ENGINE | ClassicName;

const FORMAT = 1;
/** A longer seed is left out, to keep the state small. Only `rng.seed` needs it. */
const LONGEST_SEED = 1024;
const OWNER = "Random.fromJSON";

export const POSITION: Rule = /* @__PURE__ */ integerIn(0, Number.MAX_SAFE_INTEGER);

export const SPARE: Rule = { text: "a standard normal value", holds: (x: number): boolean => Math.abs(x) < 40 };

export interface EngineState {
  engine: EngineName | "pcg64";
  preset?: PresetName;
  position: number;
  state: number[];
  spare?: number;
  /** For a Mersenne Twister that is a stream: the key from which it was seeded. */
  key?: number[];
}

/** What `toJSON` returns: plain data that survives `JSON.stringify`. */
export interface RandomState extends EngineState {
  version: number;
  seed?: number | string | { bigint: string };
}

export function encodeState(state: EngineState, seed: Seed | undefined): RandomState {
  if (seed === undefined || String(seed).length > LONGEST_SEED) return { version: FORMAT, ...state };
  return {
    version: FORMAT,
    ...state,
    seed: typeof seed === "bigint" ? { bigint: String(seed) } : seed === 0 ? 0 : seed,
  };
}

/**
 * Whether a classic engine has streams. A Mersenne Twister's period is so long that two states seeded by a hash never
 * overlap in practice.
 */
export function hasStreams(engine: EngineState["engine"], preset: unknown): boolean {
  return preset === undefined && (engine === "mt19937" || engine === "mt19937-64");
}

function decodeSeed(seed: unknown): Seed | undefined {
  if (seed === undefined || Number.isFinite(seed)) return seed as number | undefined;
  const text = typeof seed === "string" ? seed : (seed as { bigint?: unknown } | null)?.bigint;
  if (typeof text !== "string") throw wrongType(OWNER, "seed", "a finite number, a string or { bigint }", seed);
  if (text.length > LONGEST_SEED) throw outOfRange(OWNER, "seed", `at most ${LONGEST_SEED} characters`, text);
  if (typeof seed === "string") return seed;
  checkOptions(`${OWNER}: seed`, seed as { bigint: string }, ["bigint"]);
  if (!/^-?\d+$/.test(text)) throw outOfRange(OWNER, "seed.bigint", "decimal digits", text);
  return BigInt(text);
}

function decodeWords(engine: EngineState["engine"], given: unknown, name: string = "state"): number[] {
  const length = engine === DEFAULT_ENGINE ? 4 : CLASSIC[engine].stateLength;
  const rule = `an array of ${length} words${name === "key" ? "" : ` for "${engine}"`}`;
  if (!Array.isArray(given)) throw wrongType(OWNER, name, rule, given);
  if (given.length !== length) throw outOfRange(OWNER, name, rule, given);
  const words = checkNumbers(OWNER, name, given, integerIn(0, 0xffffffff));
  const flaw = engine === DEFAULT_ENGINE ? undefined : CLASSIC[engine].flaw(Uint32Array.from(words));
  if (flaw !== undefined)
    throw new RangeError(
      `${OWNER}: state ${flaw}, got [${words.slice(0, 2).join(", ")}${length > 2 ? `, …, ${words.at(-1)}` : ""}]`,
    );
  return words;
}

export function decodeState(given: unknown): { state: EngineState; seed: Seed | undefined } {
  const json = parsedState(OWNER, given);
  if (typeof json !== "object" || json === null || Array.isArray(json))
    throw wrongType(OWNER, "json", "an object that toJSON returned", json);
  const saved = json as RandomState;
  if (saved.version === undefined && Object.keys(saved).length === 0)
    throw extended(
      wrongType(OWNER, "json", "an object that toJSON returned", json),
      " with no fields, which is all that structuredClone or postMessage keeps of a Random: send rng.toJSON() to a worker instead",
    );
  if (checkNumber(OWNER, "version", saved.version, integerIn(1, Number.MAX_SAFE_INTEGER)) > FORMAT) {
    throw outOfRange(OWNER, "version", `${FORMAT} (a newer topfloor saved this state)`, saved.version);
  }
  const engine = checkChoice(OWNER, "engine", saved.engine, [...ENGINES, "pcg64"] as const);
  const always = ["version", "engine", "position", "state", "seed"] as const;
  checkOptions(
    OWNER,
    saved,
    engine === DEFAULT_ENGINE
      ? always
      : [...always, "preset", "spare", ...(hasStreams(engine, saved.preset) ? (["key"] as const) : [])],
  );
  const { preset, spare } = saved;
  if (preset !== undefined) {
    checkChoice(OWNER, "preset", preset, Object.keys(PRESETS));
    checkChoice(OWNER, `the engine of ${preset}`, engine, [PRESETS[preset].engine]);
  }
  if (spare !== undefined) checkNumber(OWNER, "spare", spare, SPARE);
  const position = checkNumber(OWNER, "position", saved.position, POSITION);
  const key = saved.key === undefined ? undefined : decodeWords(DEFAULT_ENGINE, saved.key, "key");
  return {
    state: { engine, preset, position, state: decodeWords(engine, saved.state), spare, key },
    seed: decodeSeed(saved.seed),
  };
}
