import { clamp } from "../../math/bits.js";
import type { Step, Value } from "../../plan/plan.js";
import * as v from "../../plan/steps.js";
import { between, type Moments, type Numbers, type Tails, type Theory } from "../forms.js";
import { type Breaks, listed } from "../quantile/breaks.js";

/** The probability within a share of the width from one end, where the mode lies `near` from that end and `far` from the other. */
function tailWithin(share: number, near: number, far: number): number {
  if (share === 0) return 0;
  return share <= near ? share * (share / near) : near + (share - near) * (1 + (1 - share) / far);
}

/** Its inverse. Past the mode it is 1 - sqrt((1 - p) far), written so that nothing cancels. */
function shareAt(p: number, near: number, far: number): number {
  return p < near ? Math.sqrt(p * near) : (near + p * far) / (1 + Math.sqrt((1 - p) * far));
}

export function triangular({ min, mode, max }: Numbers): Theory {
  const width = max - min;
  const [below, above] = [(mode - min) / width, (max - mode) / width];
  const [mean, spread] = [min / 3 + mode / 3 + max / 3, 1 - below * above];
  return between(min, max, {
    density: (x: number): number =>
      (2 * (x < mode ? (x - min) / (mode - min) : x > mode ? (max - x) / (max - mode) : 1)) / width,
    tails: (x: number): Tails => [
      tailWithin((x - min) / width, below, above),
      tailWithin((max - x) / width, above, below),
    ],
    inverse: {
      at(probability: number): number {
        const x =
          probability < 0
            ? max + -width * shareAt(-probability, above, below)
            : min + width * shareAt(probability, below, above);
        return clamp(x, min, max);
      },
      steps(probability: Step): Value {
        const bySide = (upper: Value, lower: Value): Value => v.ifBelow(probability, 0, upper, lower);
        const [p, near, far] = [v.abs(probability), bySide(above, below), bySide(below, above)];
        const root = v.sqrt(v.ifBelow(p, near, v.mul(p, near), v.mul(v.sub(1, p), far)));
        const share = v.ifBelow(p, near, root, v.div(v.affine(near, p, far), v.add(1, root)));
        return v.clamp(v.affine(bySide(max, min), bySide(-width, width), share), min, max);
      },
    },
    breaks: (): Breaks => [listed([min, mode, max])],
    moments: (): Moments => ({
      mean,
      meanLow: (min - mean) / 3 + (mode - mean) / 3 + (max - mean) / 3,
      sd: width * Math.sqrt(spread / 18),
      skewness: (Math.SQRT2 * (above - below) * (1 + below) * (1 + above)) / (5 * spread * Math.sqrt(spread)),
      kurtosis: 2.4,
    }),
  });
}
