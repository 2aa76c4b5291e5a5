/** The tails of a density that has no closed form, by quadrature between given nodes. */

import { lastAtOrBelow } from "../../math/search.js";
import { type Budget, UNLIMITED } from "./budget.js";
import { areaOf, type Height } from "./gauss.js";
import { Sums } from "./sums.js";
import type { Tails } from "./tails.js";

export interface Integral {
  readonly total: number;
  tails(x: number): Tails;
  /** The last node that has at most this share of the area below it. */
  nodeAt(share: number): number;
}

/** For a density whose mass lies between the first node and the last. `cost` is the work of one height. */
export function integrated(height: Height, nodes: number[], budget: Budget = UNLIMITED, cost: number = 0): Integral {
  budget.spend(8 * cost * nodes.length);
  const sums = new Sums(nodes.slice(1).map((to: number, i: number): number => areaOf(height, nodes[i], to)));
  return {
    total: sums.total,
    nodeAt: (share: number): number => lastAtOrBelow(sums.before, share),
    tails(x: number): Tails {
      if (x <= nodes[0] || x >= nodes[nodes.length - 1]) return x <= nodes[0] ? [0, 1] : [1, 0];
      budget.spend(10 * cost);
      const node = lastAtOrBelow(nodes, x);
      const lower = (): number => sums.before[node] + areaOf(height, nodes[node], x) / sums.total;
      const upper = (): number => sums.after[node + 1] + areaOf(height, x, nodes[node + 1]) / sums.total;
      // Only a small tail needs its own digits.
      const isLower = sums.before[node] < sums.after[node + 1];
      const tail = Math.min(isLower ? lower() : upper(), 1);
      if (isLower) return [tail, sums.after[node + 1] < 0.25 ? upper() : 1 - tail];
      return [sums.before[node] < 0.25 ? lower() : 1 - tail, tail];
    },
  };
}
