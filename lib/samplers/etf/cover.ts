/** Covers a surveyed density: cells over its bulk, and pieces over its tails and poles. */

import { ANY_NUMBER, checkNumber } from "../../checks.js";
import { lastAtOrBelow } from "../../math/search.js";
import { type Density, refuse, refuseUnbounded } from "./density.js";
import type { EtfCell } from "./etf.js";
import { boxes, type Piece, polePiece, type Tail, tailBoxes, userTailPiece } from "./outer.js";
import { type MonotoneRange, partition, type Slope } from "./partition.js";
import type { Pole } from "./poles.js";
import type { Profile } from "./profile.js";
import type { Bound } from "./search.js";
import type { Survey } from "./survey.js";
import type { Cover, DensitySpec } from "./user-etf.js";

/** The area left to boxes at each end and on each side of a pole, in cells. */
export const OUTER_CELLS = 0.125;
/** The area beyond the last box; a draw's 53-bit uniforms could not select less. */
const UNREACHABLE = 1e-20;
const MOST_CANDIDATES_PER_DRAW = 200;

/** Divides the profile between runs of cells and outer pieces. */
function divide(
  spec: DensitySpec,
  density: Density,
  { profile, poles }: Survey,
  layers: number,
): { runs: MonotoneRange[]; pieces: Piece[] } {
  const share = OUTER_CELLS / layers;
  const ends = profile.bulk(UNREACHABLE);
  const inner = profile.bulk(share);
  let pieces: Piece[] = [];
  const limits = (["lower", "upper"] as const).map((side: string, end: number): number => {
    const tail = spec.tails.find((given: Tail): boolean => (given.side ?? "upper") === side);
    if (tail !== undefined) {
      inner[end] = profile.nodeAt(tail.cut);
      const far = end === 0 ? Math.min(ends[0], inner[0]) : Math.max(ends[1], inner[1]);
      pieces.push(userTailPiece(density, profile, tail, inner[end], far, spec.support));
    }
    return tail === undefined ? ends[end] : inner[end];
  });
  if (limits[0] >= limits[1]) throw refuse("tail.cut must leave some of pdf's area on its inner side");
  for (const end of [0, 1]) {
    inner[end] = Math.min(Math.max(inner[end], limits[0]), limits[1]);
    pieces = pieces.concat(tailBoxes(density, profile, limits[end], inner[end]));
  }
  const runs: MonotoneRange[] = [];
  let start = inner[0];
  const stop = inner[1];
  for (const pole of [...poles].sort((a: Pole, b: Pole): number => a.at - b.at || a.direction - b.direction)) {
    const inTail = spec.tails.some(({ cut, side }: Tail): boolean =>
      side === "lower" ? pole.at + pole.direction * pole.reach < cut : pole.at + pole.direction * pole.reach > cut,
    );
    if (!inTail) pieces.push(polePiece(density, pole));
    const node = profile.nodeAt(pole.at);
    const edge = profile.walk(node + pole.direction, pole.direction, share);
    const from = Math.max(Math.min(node, edge), start);
    const to = Math.min(Math.max(node, edge), stop);
    if (from >= to) continue;
    if (from > start) runs.push([start, from]);
    pieces = pieces.concat(boxes(density, profile, from, to, false));
    start = to;
  }
  if (start < stop) runs.push([start, stop]);
  return { runs, pieces };
}

/** The runs without their empty stretches, each of which would waste a cell. */
function withoutGaps({ heights }: Profile, runs: readonly MonotoneRange[]): MonotoneRange[] {
  const parts: MonotoneRange[] = [];
  for (const [first, last] of runs) {
    for (let start = first, node = first; node <= last; node++) {
      if (node < last && (heights[node] > 0 || heights[node + 1] > 0)) continue;
      if (node > start) parts.push([start, node]);
      start = node + 1;
    }
  }
  return parts;
}

export function cover(spec: DensitySpec, density: Density, survey: Survey, layers: number, skipsGaps: boolean): Cover {
  const { derivative } = spec;
  const { profile } = survey;
  const { runs, pieces } = divide(spec, density, survey, layers);
  const slope: Slope | undefined =
    derivative &&
    ((x: number, height: number): number => {
      const value = checkNumber("fromPdf", "derivative's value", derivative(x), ANY_NUMBER);
      return spec.isLog ? value * height : density.heightOf(value);
    });
  const { cells, cellArea } = partition(density, profile, skipsGaps ? withoutGaps(profile, runs) : runs, layers, slope);
  if (!(cellArea > 0 && cellArea * layers < MOST_CANDIDATES_PER_DRAW * profile.total)) {
    throw refuseUnbounded(
      `pdf must be wider than float64's spacing near x = ${profile.x[lastAtOrBelow(profile.areas, profile.total / 2)]}, and have fewer peaks than layers (${layers}); move it nearer to 0, or raise layers`,
    );
  }
  return { layers, cells, cellArea, pieces };
}

/** What sampling takes for granted, in rising order. Under a low floor a cell tests every candidate. */
export function boundsOfCover({ cells, cellArea, pieces }: Cover): Bound[] {
  const bounds = cells.map(({ left, width, floor }: EtfCell): Bound => {
    const ceiling = cellArea / width;
    return { from: left, to: left + width, floor: floor >= ceiling / 2 ? floor : 0, ceiling };
  });
  for (const { bound } of pieces) if (bound !== undefined) bounds.push(bound);
  return bounds.sort((a: Bound, b: Bound): number => a.from - b.from);
}
