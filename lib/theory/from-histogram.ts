import { piecewise } from "./from-table.js";
import { rescaled } from "./sums.js";
import type { Lists, Theory } from "./theory.js";

export function histogramTheory(parameters: Lists): Theory {
  return piecewise(parameters.edges, rescaled(parameters.counts), (): number => 1);
}
