/** ETF for a user's density: the set-up's stages in order, and the sampler that they yield. */

import { ANY_NUMBER, checkNumber } from "../../checks.js";
import type { Words } from "../../engines/words.js";
import { USER_CURVE } from "../curves.js";
import { Density, refuse } from "./density.js";
import { type Cell, Etf } from "./etf.js";
import {
  areaOfAll,
  boxes,
  brokenEnvelope,
  type Piece,
  polePiece,
  type Tail,
  tailBoxes,
  userTailPiece,
} from "./outer.js";
import { partition, type Run, type Slope } from "./partition.js";
import type { Pole } from "./poles.js";
import { lastAtOrBelow, type Profile } from "./profile.js";
import { type Survey, survey } from "./survey.js";

/** `fromPdf`'s options, checked. */
export interface DensitySpec {
  readonly pdf: (x: number) => number;
  readonly isLog: boolean;
  readonly support: readonly [number, number];
  readonly points: readonly number[];
  readonly layers: number;
  readonly derivative: ((x: number) => number) | undefined;
  readonly centre: number | undefined;
  readonly tails: readonly Tail[];
}

/** The area left to boxes at each end and on each side of a pole, in cells. */
const OUTER_CELLS = 0.125;
/** The area beyond the last box; a draw's 53-bit uniforms could not select less. */
const UNREACHABLE = 1e-20;
const MOST_CANDIDATES_PER_DRAW = 200;

export class UserEtf extends Etf {
  readonly density: Density;
  readonly survey: Survey;
  /** Sizes are measured from here. */
  readonly centre: number;
  readonly #pieces: readonly Piece[];
  /** The area of all pieces before each. */
  readonly #starts: number[];
  readonly #outerArea: number;

  constructor(
    spec: DensitySpec,
    density: Density,
    surveyed: Survey,
    cells: readonly Cell[],
    cellArea: number,
    pieces: readonly Piece[],
  ) {
    const { layers, centre = 0 } = spec;
    const outerArea = areaOfAll(pieces);
    const centred = centre === 0 ? cells : cells.map((cell: Cell): Cell => ({ ...cell, left: cell.left - centre }));
    super(
      { layers, bits: 64, signed: spec.centre !== undefined },
      USER_CURVE,
      centred,
      cellArea,
      1 / (1 + outerArea / (cellArea * layers)),
    );
    this.density = density;
    this.survey = surveyed;
    this.centre = centre;
    // Smallest first, so that no piece is lost to rounding in the sums.
    this.#pieces = pieces.toSorted((a: Piece, b: Piece): number => a.area - b.area);
    this.#starts = [0];
    for (const piece of this.#pieces.slice(0, -1))
      this.#starts.push(this.#starts[this.#starts.length - 1] + piece.area);
    this.#outerArea = outerArea;
  }

  protected isUnder(size: number, y: number, floor: number, ceiling: number): boolean {
    const height = this.density.heightAt(this.centre + size);
    if (height > ceiling || height < floor) throw brokenEnvelope(this.centre + size);
    return y < height;
  }

  protected attemptOuter(words: Words): number {
    const x = this.#pieces[lastAtOrBelow(this.#starts, words.uniform() * this.#outerArea)].attempt(words);
    // A box that ends at a pole can round onto it.
    return this.survey.poles.some((pole: Pole): boolean => pole.at === x) ? NaN : x - this.centre;
  }
}

function checkSymmetry(density: Density, { x, areas, total }: Profile, centre: number): void {
  for (let node = 0; node + 4 < x.length; node += 4) {
    const place = x[node] + (x[node + 1] - x[node]) * 0.4;
    const area = areas[node + 1] - areas[node];
    const patched = density.patches.some(
      ({ from, to }: { from: number; to: number }): boolean => place >= from && place <= to,
    );
    if (area < 1e-9 * total || patched) continue;
    const tolerance = Math.max(1e-6, (1e-9 * total) / area, (1e-15 * Math.abs(place)) / (x[node + 1] - x[node]));
    if (!density.agree(density.probe(place), density.probe(centre - (place - centre)), tolerance)) {
      throw refuse(
        `pdf must be symmetric about ${centre}, but differs at x = ${place} and x = ${centre - (place - centre)}`,
      );
    }
  }
}

/** Divides the profile between runs of cells and outer pieces. */
function divide(spec: DensitySpec, density: Density, { profile, poles }: Survey): { runs: Run[]; pieces: Piece[] } {
  const share = OUTER_CELLS / spec.layers;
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
  const runs: Run[] = [];
  let start = inner[0];
  const stop = inner[1];
  for (const pole of poles.toSorted((a: Pole, b: Pole): number => a.at - b.at || a.direction - b.direction)) {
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

export function buildUserEtf(spec: DensitySpec): UserEtf {
  const { support, centre, derivative, layers } = spec;
  const density = new Density(spec.pdf, spec.isLog, support);
  const lowest = centre ?? support[0];
  const highest = support[1];
  const hints = [...spec.points, ...spec.tails.map((tail: Tail): number => tail.cut)];
  const places = [lowest, highest, 0, ...hints.map((x: number): number => (x < lowest ? lowest + (lowest - x) : x))];
  const anchors = [...new Set(places)]
    .filter((x: number): boolean => Number.isFinite(x) && x >= lowest && x <= highest)
    .sort((a: number, b: number): number => a - b);
  const surveyed = survey(density, { lowest, highest, anchors }, layers, OUTER_CELLS / layers);
  const { profile } = surveyed;
  if (centre !== undefined) checkSymmetry(density, profile, centre);
  const { runs, pieces } = divide(spec, density, surveyed);
  const slope: Slope | undefined =
    derivative &&
    ((x: number, height: number): number => {
      const value = checkNumber("fromPdf", "derivative's value", derivative(x), ANY_NUMBER);
      return spec.isLog ? value * height : density.heightOf(value);
    });
  const { cells, cellArea } = partition(density, profile, runs, layers, slope);
  if (!(cellArea > 0 && cellArea * layers < MOST_CANDIDATES_PER_DRAW * profile.total)) {
    throw refuse(
      `pdf must be wider than float64's spacing near x = ${profile.x[lastAtOrBelow(profile.areas, profile.total / 2)]}, and have fewer peaks than layers (${layers}); move it nearer to 0, or raise layers`,
    );
  }
  density.evaluationsLeft = Infinity;
  return new UserEtf(spec, density, surveyed, cells, cellArea, pieces);
}
