/** A ziggurat's or an ETF's table, as rectangles over the standard density. */

import { wrongType } from "../checks.js";
import { type Distribution, lawOf } from "../distributions/distribution.js";
import type { Scaled } from "../plan/batch.js";
import { ETF, MARSAGLIA_EXPONENTIAL, MARSAGLIA_NORMAL, type Preset, type Sampler, ZIGGURAT } from "../plan/sampler.js";
import type { UserEtf } from "../samplers/etf/user-etf.js";
import { HEADER, type Layered, OUTER_SWITCH_AT } from "../samplers/layered.js";

/** One layer of a sampling table, in the coordinates of the standard density. */
export interface Rectangle {
  left: number;
  right: number;
  bottom: number;
  top: number;
}

/** What `tables` returns. */
export interface Tables {
  method: "ziggurat" | "etf";
  /** Whether a sign bit mirrors the layers about 0. */
  symmetric: boolean;
  /** Each layer, and the part of it that is accepted without a test. A ziggurat's base is layer 0. */
  layers: (Rectangle & { core: Rectangle })[];
}

/** The sampler whose draws, only scaled, are the distribution's. */
export function scaledOf(owner: string, distribution: Distribution<unknown>, preset?: Preset): Scaled | undefined {
  const law = lawOf(owner, distribution);
  return law.width === undefined && law.derived.largestMixture === undefined
    ? law.planFor(true, preset)?.singleSampler
    : undefined;
}

function band(width: number, coreWidth: number, bottom: number, top: number): Tables["layers"][number] {
  return { left: 0, right: width, bottom, top, core: { left: 0, right: coreWidth, bottom, top } };
}

function zigguratTables({ table, layers, details, signed }: Layered): Tables {
  const layer = (_: unknown, i: number): Tables["layers"][number] =>
    band(
      table[HEADER + 2 * i],
      table[HEADER + 2 * i] * table[HEADER + 2 * i + 1],
      table[details + i],
      table[details + i + 1],
    );
  return { method: "ziggurat", symmetric: signed, layers: Array.from({ length: layers }, layer) };
}

function marsagliaTables({ table, kind }: Sampler): Tables {
  const count = table.length / 4;
  const symmetric = kind === MARSAGLIA_NORMAL;
  const layer = (_: unknown, i: number): Tables["layers"][number] =>
    band(
      table[2 * i + 1] * 2 ** (symmetric ? 31 : 32),
      table[2 * i + 1] * table[2 * i],
      i === 0 ? 0 : table[2 * count + i],
      table[i === 0 ? 3 * count - 1 : 2 * count + i - 1],
    );
  return { method: "ziggurat", symmetric, layers: Array.from({ length: count }, layer) };
}

/** The table's own height for a density of 1. A logarithm's heights may be beyond float64, so its area is made 1. */
export function heightUnit(sampler: Sampler): number {
  const { density, survey } = sampler as Partial<UserEtf>;
  return density === undefined || survey === undefined ? 1 : density.isLog ? survey.profile.total : density.heightOf(1);
}

function etfTables(sampler: Layered): Tables {
  const { table, layers, details, signed } = sampler;
  const cells = Array.from({ length: layers }, (_: unknown, i: number): Tables["layers"][number] => {
    const [threshold, width, full] = table.subarray(details + 3 * i);
    const unit = full / heightUnit(sampler);
    const base = { left: table[HEADER + 2 * i], right: table[HEADER + 2 * i] + width, bottom: 0 };
    return { ...base, top: table[OUTER_SWITCH_AT] * unit, core: { ...base, top: threshold * unit } };
  });
  return { method: "etf", symmetric: signed, layers: cells.filter((cell: Rectangle): boolean => cell.top > 0) };
}

export function tablesOfSampler(sampler: Sampler | undefined): Tables | undefined {
  if (sampler?.kind === ZIGGURAT) return zigguratTables(sampler as Layered);
  if (sampler?.kind === ETF) return etfTables(sampler as Layered);
  return sampler?.kind === MARSAGLIA_NORMAL || sampler?.kind === MARSAGLIA_EXPONENTIAL
    ? marsagliaTables(sampler)
    : undefined;
}

/** The layers of the ziggurat or the ETF table that samples a distribution, as rectangles over its standard density. */
export function tables(distribution: Distribution): Tables {
  const found = tablesOfSampler(scaledOf("tables", distribution)?.sampler);
  if (found === undefined)
    throw wrongType("tables", "distribution", "drawn by a ziggurat or an ETF", distribution.name);
  return found;
}
