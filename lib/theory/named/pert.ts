import type { Context, Numbers, Theory } from "../theory.js";
import { stretchedBeta } from "./beta.js";

export function pert({ min, mode, max, lambda }: Numbers, { budget }: Context): Theory {
  const width = max - min;
  return stretchedBeta(1 + lambda * ((mode - min) / width), 1 + lambda * ((max - mode) / width), min, max, budget);
}
