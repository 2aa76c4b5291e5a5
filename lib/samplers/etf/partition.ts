/**
 * Cuts runs of a profile into cells of equal area. A greedy march under the profile's steps always
 * gives a valid partition. Newton's method on the tridiagonal system of area differences then
 * tightens it, and is dropped wherever it does not improve on the march.
 */

import { nextDown } from "../../math/bits.js";
import { type Density, refuseUnbounded } from "./density.js";
import type { EtfCell } from "./etf.js";
import type { Profile } from "./profile.js";

/** The first and last node of a stretch that cells are to cover. */
export type MonotoneRange = readonly [number, number];

/** The slope of the heights at x, or NaN to take the profile's secant. */
export type Slope = (x: number, height: number) => number;

/** Floors are lowered and ceilings raised by this much, to cover rounding in the user's function. */
const MARGIN = 1e-4;
const MOST_NEWTON_STEPS = 8;

/** Edges of cells no larger than `area`; undefined if more than `limit` cells would be needed. */
function march(
  { x, heights }: Profile,
  [first, last]: MonotoneRange,
  area: number,
  limit: number,
): number[] | undefined {
  const edges = [x[first]];
  for (let node = first, left = x[first]; node < last; ) {
    let top = Math.max(heights[node], heights[node + 1]);
    while (node < last && (x[node + 1] - left) * top <= area) top = Math.max(top, heights[Math.min(++node + 1, last)]);
    let right = node < last ? Math.max(Math.min(left + area / top, nextDown(x[node + 1])), x[node]) : x[last];
    if (right > x[node] && (right - left) * top > area * (1 + 1e-9)) right = nextDown(right);
    if (right <= left || edges.length > limit) return undefined;
    edges.push(right);
    left = right;
  }
  return edges;
}

/** The march that uses nearly all of `layers` cells. */
function marchAll(profile: Profile, runs: readonly MonotoneRange[], layers: number): number[][] {
  let best: number[][] | undefined;
  let tooSmall = 0;
  let enough = Infinity;
  let area = (profile.total / layers) * (1 + 12 / layers);
  for (let attempt = 0; attempt < 40 && enough > tooSmall * 1.001; attempt++) {
    const marches = runs.map((run: MonotoneRange): number[] | undefined => march(profile, run, area, 2 * layers));
    const count = marches.reduce(
      (sum: number, edges: number[] | undefined): number => sum + (edges === undefined ? 2 * layers : edges.length - 1),
      0,
    );
    if (count <= layers) {
      best = marches as number[][];
      enough = area;
      if (count >= layers * 0.999) break;
    } else {
      tooSmall = area;
    }
    area *= (count + 1) / layers;
    if (!(area > tooSmall && area < enough)) area = enough < Infinity ? (tooSmall + enough) / 2 : 2 * tooSmall;
  }
  if (best === undefined) throw refuseUnbounded(`layers must be enough to cover pdf's peaks and poles, got ${layers}`);
  return best;
}

/** A run's cells, with the density's least and greatest height in each. */
class Skyline {
  readonly edges: Float64Array;
  readonly edgeHeights: Float64Array;
  readonly secants: Float64Array;
  readonly floors: Float64Array;
  readonly ceilings: Float64Array;
  readonly largestArea: number;
  readonly meanArea: number;

  constructor(density: Density, { x, heights }: Profile, run: MonotoneRange, edges: Float64Array) {
    const count = edges.length - 1;
    this.edges = edges;
    this.edgeHeights = new Float64Array(count + 1);
    this.secants = new Float64Array(count + 1);
    this.floors = new Float64Array(count);
    this.ceilings = new Float64Array(count);
    this.edgeHeights[0] = heights[run[0]];
    let largest = 0;
    let sum = 0;
    for (let i = 0, node = run[0] + 1; i < count; i++) {
      const right = edges[i + 1];
      const height = density.heightAt(right);
      let floor = Math.min(this.edgeHeights[i], height);
      let ceiling = Math.max(this.edgeHeights[i], height);
      for (; x[node] < right; node++) {
        floor = Math.min(floor, heights[node]);
        ceiling = Math.max(ceiling, heights[node]);
      }
      this.edgeHeights[i + 1] = height;
      this.secants[i + 1] = (heights[node] - heights[node - 1]) / (x[node] - x[node - 1]);
      this.floors[i] = floor;
      this.ceilings[i] = ceiling;
      largest = Math.max(largest, ceiling * (right - edges[i]));
      sum += ceiling * (right - edges[i]);
    }
    this.largestArea = largest;
    this.meanArea = sum / count;
  }

  /** The edges after one Newton step, shortened so that they keep their order; undefined if it fails. */
  newtonStep(slope: Slope | undefined): Float64Array | undefined {
    const { edges, edgeHeights, ceilings } = this;
    const count = ceilings.length;
    // Equation i is area(i) = area(i - 1); the Thomas algorithm solves for the moves of the inner edges.
    const upper = new Float64Array(count + 1);
    const moves = new Float64Array(count + 1);
    for (let i = 1, byOwnLeft = 0; i < count; i++) {
      const exact = slope === undefined ? NaN : slope(edges[i], edgeHeights[i]);
      const here = Number.isFinite(exact) ? exact : this.secants[i];
      const before = edges[i] - edges[i - 1];
      const after = edges[i + 1] - edges[i];
      // An edge changes a cell's width, and its ceiling too where that is the height at this edge.
      const leftCell = ceilings[i - 1] + (edgeHeights[i] === ceilings[i - 1] ? here * before : 0);
      const rightCell = (edgeHeights[i] === ceilings[i] ? here * after : 0) - ceilings[i];
      // Row i - 1 could not yet know its entry for this edge, so it is completed here.
      upper[i - 1] *= leftCell;
      const pivot = rightCell - leftCell + byOwnLeft * upper[i - 1];
      upper[i] = 1 / pivot;
      moves[i] = (ceilings[i - 1] * before - ceilings[i] * after + byOwnLeft * moves[i - 1]) / pivot;
      byOwnLeft = rightCell;
    }
    for (let i = count - 1; i > 0; i--) moves[i] -= upper[i] * moves[i + 1];
    let damping = 1;
    for (let i = 0; i < count; i++)
      damping = Math.min(damping, (0.5 * (edges[i + 1] - edges[i])) / Math.max(moves[i] - moves[i + 1], 0));
    for (let i = 0; i <= count; i++) {
      moves[i] = edges[i] + damping * moves[i];
      if (i > 0 && !(moves[i] > moves[i - 1])) return undefined;
    }
    return moves;
  }
}

function tighten(
  density: Density,
  profile: Profile,
  run: MonotoneRange,
  edges: number[],
  slope: Slope | undefined,
): Skyline {
  let current = new Skyline(density, profile, run, Float64Array.from(edges));
  let best = current;
  for (let steps = 0; steps < MOST_NEWTON_STEPS && best.largestArea > best.meanArea * 1.0003; steps++) {
    const moved = current.newtonStep(slope);
    if (moved === undefined) break;
    current = new Skyline(density, profile, run, moved);
    if (current.largestArea < best.largestArea) best = current;
  }
  return best;
}

/** At most `layers` cells over the runs, and an area that covers the density in each. */
export function partition(
  density: Density,
  profile: Profile,
  runs: readonly MonotoneRange[],
  layers: number,
  slope: Slope | undefined,
): { cells: EtfCell[]; cellArea: number } {
  const cells: EtfCell[] = [];
  const margin = Math.max(MARGIN, density.noise);
  let largestArea = 0;
  marchAll(profile, runs, layers).forEach((marched: number[], r: number): void => {
    const skyline = tighten(density, profile, runs[r], marched, slope);
    const { edges, floors } = skyline;
    for (let i = 0; i < floors.length; i++)
      cells.push({ left: edges[i], width: edges[i + 1] - edges[i], floor: floors[i] * (1 - margin) });
    largestArea = Math.max(largestArea, skyline.largestArea);
  });
  return { cells, cellArea: largestArea * (1 + margin) };
}
