import { rescaled } from "../special/sums.js";
import type { Lists, Theory } from "../theory.js";
import { piecewise } from "./from-table.js";

export function histogramTheory(parameters: Lists): Theory {
  return piecewise(parameters.edges, rescaled(parameters.counts), (): number => 1);
}
