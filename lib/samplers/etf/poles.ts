/**
 * Poles. Within a few thousand floats of one, float64 cannot follow the density, so that stretch is
 * patched flat, and the excess above the patch is sampled as the power law that the approach shows.
 */

import { exponentOf, powerOfTwo } from "../../math/bits.js";
import { log } from "../../math/elementary.js";
import { type Density, refuse } from "./density.js";

/** One side of a pole: out to `reach`, the density is that of `level` times (distance / reach)^-exponent. */
export interface Pole {
  readonly at: number;
  readonly direction: number;
  readonly reach: number;
  readonly level: number;
  readonly exponent: number;
  /** How much the exponent changes over the next stretch. */
  readonly drift: number;
}

const PROBE_SPACING = 16;

function fitSide(density: Density, at: number, direction: number, room: number): Pole | undefined {
  let reach = powerOfTwo(at === 0 ? -960 : Math.max(exponentOf(at) - 40, -1022));
  const levelAt = (distance: number): number => density.probe(at + direction * distance);
  while (reach * PROBE_SPACING * PROBE_SPACING < room && !(levelAt(reach) < Infinity)) reach *= PROBE_SPACING;
  if (!(reach * PROBE_SPACING * PROBE_SPACING < room)) return undefined;
  const levels = [reach, reach * PROBE_SPACING, reach * PROBE_SPACING * PROBE_SPACING].map(levelAt);
  const slope = (i: number): number =>
    (density.isLog ? levels[i] - levels[i + 1] : log(levels[i] / levels[i + 1])) / log(PROBE_SPACING);
  const exponent = slope(0);
  const drift = Math.abs(slope(1) - exponent);
  if (!(exponent > 0.01 && drift < 0.02)) return undefined;
  if (exponent > 0.9995) throw refuse(`pdf must have a finite area, but the area is infinite at its pole at x = ${at}`);
  return { at, direction, reach, level: levels[0], exponent, drift };
}

/** The sides on which `at` is a pole, now patched. `lowest` and `highest` limit the look. */
export function patchPoles(density: Density, at: number, lowest: number, highest: number): Pole[] {
  const sides = [fitSide(density, at, -1, at - lowest), fitSide(density, at, 1, highest - at)];
  const poles = sides.filter((pole: Pole | undefined): pole is Pole => pole !== undefined);
  for (const { direction, reach, level } of poles) {
    density.patches.push({
      from: Math.min(at, at + direction * reach),
      to: Math.max(at, at + direction * reach),
      level,
    });
  }
  return poles;
}

/** The area under the pole's power law, out to its reach. */
export function areaOfPole(density: Density, pole: Pole): number {
  return (density.heightOf(pole.level) * pole.reach) / (1 - pole.exponent);
}

/** Refuses a pole whose power law is too unsteady for the mass that rests on it. */
export function checkPole(density: Density, pole: Pole, total: number): void {
  if ((areaOfPole(density, pole) * pole.drift) / (1 - pole.exponent) > 1e-5 * total) {
    throw refuse(
      `the area is infinite at the pole at x = ${pole.at}, or too much of it lies closer than float64 can resolve`,
    );
  }
}
