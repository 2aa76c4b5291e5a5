/** Theories of densities that have no closed form, by Gauss-Legendre quadrature between given nodes. */

import { lastAtOrBelow } from "../math/search.js";
import type { Tails } from "./special.js";
import { between, type Moments, Sums, type Theory, weightedMoments } from "./theory.js";

/** The positive places of the 8-point rule on [-1, 1], and their weights (DLMF 3.5). */
const RULE: readonly (readonly [number, number])[] = [
  [0.1834346424956498, 0.362683783378362],
  [0.525532409916329, 0.31370664587788727],
  [0.7966664774136267, 0.22238103445337448],
  [0.9602898564975363, 0.10122853629037626],
];

export type Height = (x: number) => number;

/** Calls `use` with each place of the rule and the mass that it stands for. */
export function weigh(height: Height, from: number, to: number, use: (x: number, mass: number) => void): void {
  const [middle, half] = [from / 2 + to / 2, (to - from) / 2];
  for (const [place, weight] of RULE)
    for (const x of [middle - half * place, middle + half * place]) use(x, half * weight * height(x));
}

export function areaOf(height: Height, from: number, to: number): number {
  let area = 0;
  weigh(height, from, to, (_: number, mass: number): void => {
    area += mass;
  });
  return area;
}

/** The places and masses of the rule between all neighbouring nodes. */
export function pointsOf(height: Height, nodes: readonly number[]): [places: number[], masses: number[]] {
  const [places, masses]: number[][] = [[], []];
  for (let i = 1; i < nodes.length; i++) {
    weigh(height, nodes[i - 1], nodes[i], (x: number, mass: number): void => {
      places.push(x);
      masses.push(mass);
    });
  }
  return [places, masses];
}

export function evenNodes(from: number, to: number): number[] {
  const steps = 600;
  return Array.from({ length: steps + 1 }, (_: unknown, i: number): number =>
    i === steps ? to : from + ((to - from) / steps) * i,
  );
}

/** For a density on [least, most] whose mass lies between the first node and the last. `total` is its area. */
export function integrated(
  height: Height,
  nodes: readonly number[],
  least: number,
  most: number,
): Theory & { total: number } {
  const sums = new Sums(nodes.slice(1).map((to: number, i: number): number => areaOf(height, nodes[i], to)));
  const theory = between(least, most, {
    density: (x: number): number => height(x) / sums.total,
    tails(x: number): Tails {
      if (x <= nodes[0] || x >= nodes[nodes.length - 1]) return x <= nodes[0] ? [0, 1] : [1, 0];
      const node = lastAtOrBelow(nodes, x);
      return sums.tails(node, areaOf(height, nodes[node], x), areaOf(height, x, nodes[node + 1]));
    },
    moments: (): Moments => weightedMoments(...pointsOf(height, nodes)),
  });
  return { ...theory, total: sums.total };
}
