/** The sampler of a user's density. set-up.ts makes it. */

import type { Words } from "../../engines/words.js";
import { lastAtOrBelow } from "../../math/search.js";
import type { UserDensity } from "../../plan/sampler.js";
import { USER_DENSITY } from "../standard-densities.js";
import type { Density } from "./density.js";
import { Etf, type EtfCell } from "./etf.js";
import { areaOfAll, brokenEnvelope, type Piece, type Tail } from "./outer.js";
import type { Pole } from "./poles.js";
import type { Survey } from "./survey.js";

/** `fromPdf`'s options, checked. */
export interface DensitySpec {
  readonly pdf: (x: number) => number;
  readonly isLog: boolean;
  readonly support: readonly [number, number];
  readonly points: readonly number[];
  /** If the user has chosen them. */
  readonly layers: number | undefined;
  readonly derivative: ((x: number) => number) | undefined;
  readonly centre: number | undefined;
  readonly tails: readonly Tail[];
}

/** Cells and pieces that cover a surveyed density. */
export interface Cover {
  readonly layers: number;
  readonly cells: readonly EtfCell[];
  readonly cellArea: number;
  readonly pieces: readonly Piece[];
}

export class UserEtf extends Etf implements UserDensity {
  readonly density: Density;
  readonly survey: Survey;
  /** Sizes are measured from here. */
  readonly centre: number;
  readonly #pieces: readonly Piece[];
  /** The area of all pieces before each. */
  readonly #starts: number[];
  readonly #outerArea: number;

  constructor(spec: DensitySpec, density: Density, surveyed: Survey, { layers, cells, cellArea, pieces }: Cover) {
    const { centre = 0 } = spec;
    const outerArea = areaOfAll(pieces);
    const centred =
      centre === 0 ? cells : cells.map((cell: EtfCell): EtfCell => ({ ...cell, left: cell.left - centre }));
    super(
      { layers, bits: 64, signed: spec.centre !== undefined },
      USER_DENSITY,
      centred,
      cellArea,
      1 / (1 + outerArea / (cellArea * layers)),
    );
    this.density = density;
    this.survey = surveyed;
    this.centre = centre;
    // Smallest first, so that no piece is lost to rounding in the sums.
    this.#pieces = [...pieces].sort((a: Piece, b: Piece): number => a.area - b.area);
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
