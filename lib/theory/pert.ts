import { stretchedBeta } from "./beta.js";
import type { Numbers, Theory } from "./theory.js";

export function pert({ min, mode, max, lambda }: Numbers): Theory {
  const width = max - min;
  return stretchedBeta(1 + lambda * ((mode - min) / width), 1 + lambda * ((max - mode) / width), min, max);
}
