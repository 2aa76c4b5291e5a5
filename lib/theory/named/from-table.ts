import { clamp } from "../../math/bits.js";
import { locator } from "../../math/search.js";
import { gaussPoints } from "../../samplers/etf/density.js";
import { between, type Lists, type Moments, moved, type Tails, type Theory, weightedMoments } from "../forms.js";
import { type Breaks, listed } from "../quantile/breaks.js";
import { continuityOf } from "../quantile/continuity.js";
import { slackOf } from "../quantile/form.js";
import { rescaled, Sums } from "../special/sums.js";
import { indexTheory } from "./categorical.js";

/** The share of a piece's width, from the end whose height is `near`, that holds a share of its mass. The mean height is 1. */
function widthHolding(mass: number, near: number): number {
  return mass > 0 ? Math.min((2 * mass) / (near + Math.sqrt(Math.max(near * near + 4 * (1 - near) * mass, 0))), 1) : 0;
}

/**
 * Pieces between the places, over each of which the density runs straight. `heightOf` gives its height at the piece's
 * left (0) or right (1) end, over the mean height.
 */
function piecewise(
  places: readonly number[],
  masses: readonly number[],
  heightOf: (piece: number, end: number) => number,
): Theory {
  const sums = new Sums(masses);
  const pieces = indexTheory(masses, sums);
  const { least: first, most: last } = pieces;
  const locate = locator(Float64Array.from(places));
  /** The piece at x, the shares of its width on both sides of x, and its heights as probabilities. */
  const at = (x: number): number[] => {
    const piece = Math.min(locate(x), last);
    const width = places[piece + 1] - places[piece];
    const share = masses[piece] / sums.total;
    const [left, right] = share > 0 ? [share * heightOf(piece, 0), share * heightOf(piece, 1)] : [0, 0];
    return [piece, (x - places[piece]) / width, (places[piece + 1] - x) / width, left, right];
  };
  const quantile = (probability: number, isComplement: boolean): number => {
    const piece = pieces.inverse.at(probability, isComplement);
    const [from, to, share] = [places[piece], places[piece + 1], masses[piece] / sums.total];
    const rest = probability < 0 ? -probability - sums.after[piece + 1] : sums.before[piece + 1] - probability;
    if (piece < last && rest <= slackOf(probability, isComplement)) return to;
    if (probability < 0) return Math.max(to - (to - from) * widthHolding(rest / share, heightOf(piece, 1)), from);
    return Math.min(
      from + (to - from) * widthHolding((probability - sums.before[piece]) / share, heightOf(piece, 0)),
      to,
    );
  };
  // Three points are exact for a straight density's first four moments.
  const momentsWithin = (min: number, max: number): Moments => {
    const [values, weights]: number[][] = [[], []];
    const rule = gaussPoints(0, 1);
    for (let piece = locate(min); places[piece] < max; piece++) {
      const [from, to] = [Math.max(places[piece], min), Math.min(places[piece + 1], max)];
      const width = places[piece + 1] - places[piece];
      for (const [t, weight] of masses[piece] > 0 ? rule : []) {
        const [kept, start] = [(to - from) / width, (from - places[piece]) / width];
        const along = start + t * kept;
        values.push(from - min + t * (to - from));
        weights.push(masses[piece] * kept * weight * (heightOf(piece, 0) * (1 - along) + heightOf(piece, 1) * along));
      }
    }
    return moved(weightedMoments(values, weights), min);
  };
  return between(places[first], places[last + 1], {
    density(x: number): number {
      const [piece, before, after, left, right] = at(x);
      return (left * after + right * before) / (places[piece + 1] - places[piece]);
    },
    tails(x: number): Tails {
      const [piece, before, after, left, right] = at(x);
      if (before === 0) return [sums.before[piece], sums.after[piece]];
      const here = left * after + right * before;
      return [
        clamp(sums.before[piece] + (before * (left + here)) / 2, 0, sums.before[piece + 1]),
        clamp(sums.after[piece + 1] + (after * (here + right)) / 2, 0, sums.after[piece]),
      ];
    },
    start: (): [number, number] => [quantile(0.5, false), (quantile(-0.16, false) - quantile(0.16, false)) / 2],
    inverse: { at: quantile },
    breaks: (): Breaks => [{ ...listed(places), first, last: last + 1 }],
    moments: (): Moments => momentsWithin(places[first], places[last + 1]),
    momentsWithin,
    continuity: continuityOf(masses.every((mass: number): boolean => mass > 0) ? "kinked" : "gapped", true),
  });
}

export function tableTheory({ x, density }: Lists): Theory {
  const heights = rescaled(density);
  const masses = x.slice(1).map((to: number, i: number): number => (to - x[i]) * (heights[i] / 4 + heights[i + 1] / 4));
  const heightOf = (i: number, end: number): number => (2 * heights[i + end]) / (heights[i] + heights[i + 1]);
  return piecewise(x, rescaled(masses), heightOf);
}

export function histogramTheory({ edges, counts }: Lists): Theory {
  return piecewise(edges, rescaled(counts), (): number => 1);
}
