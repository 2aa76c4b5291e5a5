/** The 8-point Gauss-Legendre rule (DLMF 3.5). */

/** Its positive places on [-1, 1], and their weights. */
const PLACES: readonly number[] = [0.1834346424956498, 0.525532409916329, 0.7966664774136267, 0.9602898564975363];
const WEIGHTS: readonly number[] = [0.362683783378362, 0.31370664587788727, 0.22238103445337448, 0.10122853629037626];

export type Height = (x: number) => number;

/** Places, and the masses that they stand for. */
export type Points = [places: number[], masses: number[]];

export function areaOf(height: Height, from: number, to: number): number {
  const middle = from / 2 + to / 2;
  const half = (to - from) / 2;
  let area = 0;
  for (let i = 0; i < 4; i++)
    area += WEIGHTS[i] * (height(middle - half * PLACES[i]) + height(middle + half * PLACES[i]));
  return half * area;
}

/** The rule between all neighbouring nodes. */
export function pointsOf(height: Height, nodes: readonly number[]): Points {
  const [places, masses]: Points = [[], []];
  for (let i = 1; i < nodes.length; i++) {
    const [middle, half] = [nodes[i - 1] / 2 + nodes[i] / 2, (nodes[i] - nodes[i - 1]) / 2];
    for (let k = 0; k < 8; k++) {
      const x = middle + (k & 1 ? half : -half) * PLACES[k >> 1];
      places.push(x);
      masses.push(half * WEIGHTS[k >> 1] * height(x));
    }
  }
  return [places, masses];
}

export function evenNodes(from: number, to: number, steps: number = 600): number[] {
  return Array.from({ length: steps + 1 }, (_: unknown, i: number): number =>
    i === steps ? to : from + ((to - from) / steps) * i,
  );
}
