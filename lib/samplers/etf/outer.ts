/** The parts of a density outside the cells: boxes over tails and around poles, poles, and the user's own tails. */

import { checkNumber, FINITE, NOT_NAN, outOfRange } from "../../checks.js";
import type { Words } from "../../engines/words.js";
import { nextDown, nextUp } from "../../math/bits.js";
import { exp, log } from "../../math/elementary.js";
import { type Density, refuse } from "./density.js";
import { areaOfPole, type Pole } from "./poles.js";
import type { Profile } from "./profile.js";
import type { Bound } from "./search.js";

/** A region under an envelope. */
export interface Piece {
  /** The envelope's area, in heights. */
  readonly area: number;
  /** Where it bounds the density, if it does. */
  readonly bound?: Bound;
  /** A point of the region's density, or NaN if the candidate is rejected. */
  attempt(words: Words): number;
}

/** The part of a density beyond a cut, sampled in the user's own way. */
export interface Tail {
  /** The value at which the tail starts. */
  readonly cut: number;
  /** Which side of the cut. Default "upper". */
  readonly side?: "upper" | "lower";
  /** A draw from the density beyond the cut, or from the envelope if there is one. `random` gives uniforms in (0, 1). */
  readonly sample: (random: () => number) => number;
  /** A function that is nowhere below `pdf` beyond the cut, in the same units. */
  readonly envelope?: (x: number) => number;
  /** The area under the envelope, which requires it, or under `pdf` beyond the cut. With `log`, its logarithm. */
  readonly area?: number;
}

/** Boxes are this much taller than anything seen near them, since tails are not searched for every peak. */
const HEADROOM = 3;

export function brokenEnvelope(x: number): RangeError {
  return refuse(
    `pdf left the envelope that set-up built, at x = ${x}; add that place to points, and keep pdf free of side effects`,
  );
}

class Box implements Piece {
  readonly area: number;
  readonly bound: Bound;
  readonly #density: Density;

  constructor(density: Density, from: number, to: number, ceiling: number) {
    this.area = (to - from) * ceiling;
    this.bound = { from, to, floor: -1, ceiling };
    this.#density = density;
  }

  attempt(words: Words): number {
    const { from, to, ceiling } = this.bound;
    const x = from + (to - from) * words.uniform();
    const height = this.#density.heightAt(x);
    if (height > ceiling) throw brokenEnvelope(x);
    return words.uniform() * ceiling < height ? x : NaN;
  }
}

/** Boxes between the nodes from `outer` to `inner`; with `rising`, no box is lower than one further out. */
export function boxes(
  density: Density,
  { x, heights }: Profile,
  outer: number,
  inner: number,
  rising: boolean,
): Piece[] {
  const pieces: Piece[] = [];
  const direction = Math.sign(inner - outer);
  for (let node = outer, top = 0; node !== inner; node += direction) {
    const next = node + direction;
    top = Math.max(rising ? top : 0, heights[node], heights[next]);
    if (top > 0) pieces.push(new Box(density, Math.min(x[node], x[next]), Math.max(x[node], x[next]), HEADROOM * top));
  }
  return pieces;
}

export function areaOfAll(pieces: readonly Piece[]): number {
  return pieces.reduce((sum: number, piece: Piece): number => sum + piece.area, 0);
}

/** Rising boxes also cover a tail that oscillates between nodes, but cost too much where it holds a distant mode. */
export function tailBoxes(density: Density, profile: Profile, outer: number, inner: number): Piece[] {
  const rising = boxes(density, profile, outer, inner, true);
  const area = Math.abs(profile.areas[inner] - profile.areas[outer]);
  return areaOfAll(rising) < 8 * HEADROOM * area ? rising : boxes(density, profile, outer, inner, false);
}

/** The excess of a pole's power law over its flat patch. It never gives the pole itself. */
export function polePiece(density: Density, pole: Pole): Piece {
  const { at, direction, reach, exponent } = pole;
  const attempt = (words: Words): number => {
    const logDistance = log(1 - words.uniform()) / (1 - exponent);
    if (words.uniform() < exp(exponent * logDistance)) return NaN;
    const x = at + direction * reach * exp(logDistance);
    return x !== at ? x : direction > 0 ? nextUp(at) : nextDown(at);
  };
  return { area: areaOfPole(density, pole), attempt };
}

/** The user's tail, between the node at its cut and the last node that has mass. */
export function userTailPiece(
  density: Density,
  { x, heights }: Profile,
  tail: Tail,
  cutNode: number,
  endNode: number,
  support: readonly number[],
): Piece {
  const { cut, sample, envelope } = tail;
  const [from, to] = tail.side === "lower" ? [support[0], cut] : [cut, support[1]];
  const ceilingAt = (place: number, height: number): number => {
    if (envelope === undefined) return 0;
    const ceiling = density.heightOf(checkNumber("fromPdf", `tail.envelope(${place})`, envelope(place), NOT_NAN));
    if (height > ceiling * (1 + 1e-9)) throw refuse(`tail.envelope must not be below pdf, but is at x = ${place}`);
    return ceiling;
  };
  let measured = 0;
  for (let node = Math.min(cutNode, endNode); node < Math.max(cutNode, endNode); node++) {
    measured += density.areaOver(x[node], x[node + 1]);
    ceilingAt(x[node], heights[node]);
  }
  const area = tail.area === undefined ? measured : density.heightOf(tail.area);
  if (area < 0.99 * measured || (envelope === undefined && area > 1.01 * measured)) {
    throw outOfRange(
      "fromPdf",
      "tail.area",
      `the area beyond the cut, of which it is ${(area / measured).toPrecision(3)} times`,
      tail.area,
    );
  }
  const attempt = (words: Words): number => {
    const place = checkNumber(
      "fromPdf",
      "tail.sample's value",
      sample((): number => words.uniform() || Number.EPSILON / 4),
      FINITE,
    );
    if (envelope !== undefined && (place < support[0] || place > support[1])) return NaN;
    if (place < from || place > to) throw outOfRange("fromPdf", "tail.sample's value", `from ${from} to ${to}`, place);
    if (envelope === undefined) return place;
    const height = density.heightAt(place);
    return words.uniform() * ceilingAt(place, height) < height ? place : NaN;
  };
  return { area, attempt, bound: { from, to, floor: -1, ceiling: Infinity } };
}
