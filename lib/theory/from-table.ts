import { lastAtOrBelow } from "../math/search.js";
import { gaussPoints } from "../samplers/etf/density.js";
import type { Tails } from "./special.js";
import { between, type Moments, rescaled, Sums, type Theory, weightedMoments } from "./theory.js";

export type Lists = Readonly<Record<string, readonly number[]>>;

/** Pieces between the places, over each of which the density runs straight. `ends` gives its heights at both ends. */
export function piecewise(
  places: readonly number[],
  masses: readonly number[],
  ends: (piece: number) => [number, number],
): Theory {
  const sums = new Sums(masses);
  const first = masses.findIndex((mass: number): boolean => mass > 0);
  const last = masses.findLastIndex((mass: number): boolean => mass > 0);
  /** The piece at x, the shares of its width on both sides of x, and its heights with a mean of 1. */
  const at = (x: number): number[] => {
    const piece = Math.min(lastAtOrBelow(places, x), last);
    const width = places[piece + 1] - places[piece];
    const [left, right] = ends(piece);
    const heights = masses[piece] > 0 ? [(2 * left) / (left + right), (2 * right) / (left + right)] : [0, 0];
    return [piece, (x - places[piece]) / width, (places[piece + 1] - x) / width, ...heights];
  };
  const density = (x: number): number => {
    const [piece, before, after, left, right] = at(x);
    return ((left * after + right * before) * (masses[piece] / sums.total)) / (places[piece + 1] - places[piece]);
  };
  return between(places[first], places[last + 1], {
    density,
    tails(x: number): Tails {
      const [piece, before, after, left, right] = at(x);
      const here = left * after + right * before;
      return sums.tails(
        piece,
        (masses[piece] * before * (left + here)) / 2,
        (masses[piece] * after * (here + right)) / 2,
      );
    },
    moments(): Moments {
      // Three points are exact for a straight density's first four moments.
      const [values, weights]: number[][] = [[], []];
      for (let piece = first; piece <= last; piece++) {
        const [left, right] = ends(piece);
        for (const [t, weight] of masses[piece] > 0 ? gaussPoints(0, 1) : []) {
          values.push(places[piece] - places[first] + t * (places[piece + 1] - places[piece]));
          weights.push((masses[piece] * weight * (left * (1 - t) + right * t)) / (left + right));
        }
      }
      const moments = weightedMoments(values, weights);
      return { ...moments, mean: places[first] + moments.mean };
    },
  });
}

export function fromTable({ x, density }: Lists): Theory {
  const heights = rescaled(density);
  const masses = rescaled(
    x.slice(1).map((to: number, i: number): number => (to - x[i]) * (heights[i] / 4 + heights[i + 1] / 4)),
  );
  return piecewise(x, masses, (piece: number): [number, number] => [heights[piece], heights[piece + 1]]);
}
