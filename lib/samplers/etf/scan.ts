/**
 * The first look at a density: geometric ladders out from every anchor (the ends, 0 and the user's
 * points), which meet mass at any scale, and an even grid over a finite support.
 */

import { lazy } from "../../lazy.js";
import { LEAST_NORMAL } from "../../math/bits.js";
import { exp } from "../../math/elementary.js";
import { bisect, lastAtOrBelow } from "../../math/search.js";
import { type Density, GIVE_SUPPORT, isAtEnd, refuse, refuseInfinity, refuseNaN } from "./density.js";
import { type Pole, patchPoles } from "./poles.js";
import { Profile } from "./profile.js";

export interface Domain {
  readonly lowest: number;
  readonly highest: number;
  /** Rising, without repeats, and holding every finite end. */
  readonly anchors: readonly number[];
}

/** A share of the area that no sample can show. */
const NEGLIGIBLE = 1e-13;

/** Distances from 2^-960 to 2^1000; `perOctave` gives their number by the power of two. */
function ladder(perOctave: (octave: number) => number): number[] {
  const rungs: number[] = [];
  for (let octave = -960; octave < 1000; octave += 1 / perOctave(octave)) rungs.push(exp(octave * Math.LN2));
  return rungs;
}

const usualLadder: () => number[] = /* @__PURE__ */ lazy((): number[] =>
  ladder((octave: number): number => (octave >= -8 && octave < 24 ? 64 : Math.abs(octave + 1) < 63 ? 8 : 0.25)),
);

function layOut({ lowest, highest, anchors }: Domain, thorough: boolean): ArrayLike<number> {
  const rungs = thorough ? ladder((octave: number): number => (Math.abs(octave + 1) < 63 ? 1024 : 8)) : usualLadder();
  const skip = Math.ceil(anchors.length / (thorough ? 3 : 16));
  const places: number[] = [];
  anchors.forEach((anchor: number, i: number): void => {
    const roomBelow = i > 0 ? anchor / 2 - anchors[i - 1] / 2 : anchor - lowest;
    const roomAbove = i + 1 < anchors.length ? anchors[i + 1] / 2 - anchor / 2 : highest - anchor;
    const nearest = lastAtOrBelow(rungs, Math.abs(anchor) * 1e-16);
    let k = nearest;
    while (k < rungs.length && rungs[k] < roomBelow) k += skip;
    for (k -= skip; k >= nearest; k -= skip) places.push(anchor - rungs[k]);
    places.push(anchor);
    for (k = nearest; k < rungs.length && rungs[k] < roomAbove; k += skip) places.push(anchor + rungs[k]);
  });
  const [first, last] = [anchors[0], anchors[anchors.length - 1]];
  const steps = first === last ? 0 : thorough ? 262144 : 4096;
  for (let i = 0; i < steps; i++) {
    // Jitter keeps the grid out of step with any ripple.
    const t = (i + 0.25 + ((i * 0.6180339887498949) % 1) / 2) / steps;
    places.push(Math.min(Math.max(first * (1 - t) + last * t, first), last));
  }
  return steps === 0 ? places : Float64Array.from(places).sort();
}

function evaluate(density: Density, places: ArrayLike<number>): Profile {
  const x: number[] = [];
  const levels: number[] = [];
  for (let i = 0; i < places.length; i++) {
    if (places[i] === places[i - 1] || !Number.isFinite(places[i])) continue;
    x.push(places[i]);
    levels.push(density.probe(places[i]));
  }
  return new Profile(density, x, levels);
}

/**
 * Whether NaN or Infinity at the nodes from `first` to `last` is harmless: a formula's 0/0 at a single
 * place, or its overflow well beyond where the density has vanished.
 */
function isHarmless(density: Density, profile: Profile, domain: Domain, first: number, last: number): boolean {
  const { x } = profile;
  const end = x.length - 1;
  if (profile.total === 0) return false;
  if (first === last && domain.anchors.includes(x[first])) return true;
  const ends = [domain.lowest, domain.highest];
  if ((first === 0 || last === end) && isAtEnd(x[first], ends) && isAtEnd(x[last], ends)) return true;
  if (first === last && density.probe(x[first] * (1 + 1e-12)) < Infinity) return true;
  const median = x[lastAtOrBelow(profile.areas, profile.total / 2)];
  const endless = (first === 0 && domain.lowest === -Infinity) || (last === end && domain.highest === Infinity);
  const width = x[Math.min(last + 1, end)] - x[Math.max(first - 1, 0)];
  const isClear = (start: number, direction: number): boolean => {
    if (start < 0 || start > end) return true;
    const edge = x[profile.walk(start, direction, NEGLIGIBLE)];
    return Math.abs(edge - x[start]) > (endless ? Math.abs(edge - median) : width);
  };
  return isClear(first - 1, -1) && isClear(last + 1, 1);
}

/** Patches each harmless run of NaN and Infinity with its lower neighbour's level, and refuses the rest. */
function patchFailures(density: Density, profile: Profile, domain: Domain): void {
  const { x, levels } = profile;
  for (let first = 0; first < x.length; first++) {
    if (levels[first] < Infinity) continue;
    let last = first;
    while (last + 1 < x.length && !(levels[last + 1] < Infinity)) last++;
    if (!isHarmless(density, profile, domain, first, last)) {
      const nearest = first === 0 && last + 1 < x.length ? last : first;
      if (levels[nearest] === Infinity) throw refuseInfinity(x[nearest]);
      // Of the places that fail, name one of ordinary size.
      throw refuseNaN(x[Math.min(Math.max(profile.nodeAt(x[last] > 0 ? 0.5 : -0.5), first), last)]);
    }
    const level = Math.min(levels[first - 1] ?? Infinity, levels[last + 1] ?? Infinity);
    const single = first === last;
    const endless = !single && (Math.abs(x[first]) > 1e290 || Math.abs(x[last]) > 1e290);
    const patch = {
      from: x[single ? first : Math.max(first - 1, 0)],
      to: x[single ? last : Math.min(last + 1, x.length - 1)],
      level: endless ? density.zero : level,
    };
    density.patches.push(patch);
    levels.fill(patch.level, first, last + 1);
  }
}

/** Whether the density drops to 0 between two places because its author says so, and not because its formula overflows. */
function isCutOff(density: Density, inside: number, outside: number, anchors: readonly number[]): boolean {
  const sign = Math.sign(inside);
  const cut = bisect(
    sign * inside,
    sign * outside,
    (size: number): boolean => !(density.probe(sign * size) > density.zero),
  );
  const isRound = Math.abs(Number(cut.toPrecision(6)) / cut - 1) < 1e-14;
  return isRound || anchors.some((anchor: number): boolean => sign * anchor > 1e-15 * cut);
}

/** Refuses a tail that still carries mass where float64, or the formula's own arithmetic, ends. */
function checkTail(
  density: Density,
  { x, heights, total }: Profile,
  domain: Domain,
  start: number,
  direction: number,
): void {
  let node = start;
  while (heights[node] === 0) node += direction;
  if (!(Math.abs(x[node]) > 1e30 && heights[node] * Math.abs(x[node]) > 1e-9 * total)) return;
  if (node !== start && isCutOff(density, x[node], x[node - direction], domain.anchors)) return;
  throw refuse(
    `pdf must have a finite area, but the area is infinite, or the tail is too heavy for float64: it still has mass at x = ${x[node]}; ${GIVE_SUPPORT}`,
  );
}

/** Refuses values so small that their rounding, or that of the tails to 0, moves visible mass. A flat density has none. */
export function checkPrecision(density: Density, { x, levels, total }: Profile): void {
  if (density.isLog) return;
  let [width, least, most] = [0, Infinity, 0];
  for (let i = 1; i < x.length; i++) {
    if (levels[i] === 0) continue;
    width += x[i] - x[i - 1];
    least = Math.min(least, levels[i]);
    most = Math.max(most, levels[i]);
  }
  if (least < most && most < LEAST_NORMAL && density.heightOf(Number.MIN_VALUE) * width > 1e-5 * total)
    throw refuse(
      `pdf's values must be large enough to keep their digits, got at most ${most}; give its logarithm with log: true`,
    );
}

/** The level where the mass is, which a pole does not decide. */
function usualLevel({ levels, areas, total }: Profile): number {
  const around = [0.25, 0.5, 0.75].flatMap((share: number): number[] => {
    const node = lastAtOrBelow(areas, share * total);
    return levels.slice(node, node + 2);
  });
  return Math.max(0, ...around.filter(Number.isFinite));
}

/** Gives nodes that now lie in a patch the patch's level. */
export function applyPatches(density: Density, { x, levels }: Pick<Profile, "x" | "levels">): void {
  for (const { from, to, level } of [...density.patches].reverse()) {
    for (let i = lastAtOrBelow(x, from); x[i] <= to; i++) if (x[i] >= from) levels[i] = level;
  }
}

/** Drops the inner nodes of stretches where the density is 0, which are most of a scan. */
function withoutEmptyNodes(density: Density, { x, levels }: Profile, anchors: readonly number[]): Profile {
  const { zero } = density;
  const keptX: number[] = [];
  const keptLevels: number[] = [];
  for (let i = 0, anchor = 0; i < x.length; i++) {
    if (x[i] === anchors[anchor]) anchor++;
    else if (i > 0 && i + 1 < x.length && levels[i - 1] === zero && levels[i] === zero && levels[i + 1] === zero)
      continue;
    keptX.push(x[i]);
    keptLevels.push(levels[i]);
  }
  return new Profile(density, keptX, keptLevels);
}

export function scan(density: Density, domain: Domain): { profile: Profile; poles: Pole[] } {
  const { lowest, highest, anchors } = domain;
  let profile = evaluate(density, layOut(domain, false));
  if (profile.total === 0) profile = evaluate(density, layOut(domain, true));
  density.allowRounding(usualLevel(profile));
  const poles = anchors.flatMap((anchor: number, i: number): Pole[] =>
    patchPoles(density, anchor, anchors[i - 1] ?? lowest, anchors[i + 1] ?? highest),
  );
  applyPatches(density, profile);
  if (poles.length > 0) profile = new Profile(density, profile.x, profile.levels);
  patchFailures(density, profile, domain);
  profile = withoutEmptyNodes(density, profile, anchors);
  if (profile.total === 0)
    throw refuse(
      "no mass found: pdf was 0 wherever it was tried; say where to look with support or points, or if it underflows give its logarithm with log: true",
    );
  if (lowest === -Infinity) checkTail(density, profile, domain, 0, 1);
  if (highest === Infinity) checkTail(density, profile, domain, profile.x.length - 1, -1);
  return { profile, poles };
}
