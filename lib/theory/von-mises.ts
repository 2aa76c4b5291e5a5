import { evenNodes, integrated } from "./quadrature.js";
import { type Numbers, placed, symmetricAbout, type Theory } from "./theory.js";

export function vonMises({ mu, kappa }: Numbers): Theory {
  // Out to where the height is e^-720.
  const reach = 2 * Math.asin(Math.min(Math.sqrt(360 / kappa), 1));
  const height = (x: number): number => Math.exp(-2 * (Math.sqrt(kappa) * Math.sin(x / 2)) ** 2);
  return placed(mu, 1, symmetricAbout(0, integrated(height, evenNodes(-reach, reach), -Math.PI, Math.PI)));
}
