import { type Lists, piecewise } from "./from-table.js";
import { rescaled, type Theory } from "./theory.js";

export function fromHistogram(parameters: Lists): Theory {
  return piecewise(parameters.edges, rescaled(parameters.counts), (): [number, number] => [1, 1]);
}
