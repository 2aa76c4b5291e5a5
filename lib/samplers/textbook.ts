/**
 * The methods that need no table: Box and Muller (1958), Marsaglia and Bray's polar method (1964),
 * inversion, and the central-limit sum. Twin: native/samplers/textbook.h
 */
import { openUniform, type Sampler, type Source } from "../engines/source.js";
import { log } from "../math/elementary.js";
import { normalQuantile } from "../math/normal-quantile.js";
import { cos, sin } from "../math/trigonometry.js";
import { BOX_MULLER, CENTRAL_LIMIT, EXPONENTIAL_INVERSION, NORMAL_INVERSION, POLAR, sampler } from "./sampler.js";

export const boxMuller: Sampler = /* @__PURE__ */ sampler(BOX_MULLER, (source: Source): number => {
  const spare = source.takeSpare();
  if (!Number.isNaN(spare)) return spare;
  const angle = source.uniform() * (2 * Math.PI);
  source.nextChannel();
  const radius = Math.sqrt(-2 * log(1 - source.uniform()));
  source.keepSpare(sin(angle) * radius);
  return cos(angle) * radius;
});

function drawPolar(source: Source, secondFirst: boolean): number {
  const spare = source.takeSpare();
  if (!Number.isNaN(spare)) return spare;
  let x = 2 * source.uniform() - 1;
  source.nextChannel();
  for (;;) {
    const y = 2 * source.uniform() - 1;
    const square = x * x + y * y;
    if (square < 1 && square > 0) {
      const factor = Math.sqrt((-2 * log(square)) / square);
      source.keepSpare((secondFirst ? x : y) * factor);
      return (secondFirst ? y : x) * factor;
    }
    x = 2 * source.uniform() - 1;
  }
}

export const polar: Sampler = /* @__PURE__ */ sampler(POLAR, (source: Source): number => drawPolar(source, false));

/** The pair in the order that NumPy and d3 return it. */
export const polarSecondFirst: Sampler = /* @__PURE__ */ sampler(
  POLAR,
  (source: Source): number => drawPolar(source, true),
  1,
);

export const normalInversion: Sampler = /* @__PURE__ */ sampler(NORMAL_INVERSION, (source: Source): number =>
  normalQuantile(openUniform(source)),
);

export const exponentialInversion: Sampler = /* @__PURE__ */ sampler(
  EXPONENTIAL_INVERSION,
  (source: Source): number => 0 - log(1 - source.uniform()),
);

export function centralLimit(terms: number): Sampler {
  const draw = (source: Source): number => {
    let sum = 0;
    for (let i = 0; i < terms; i++) sum += source.uniform();
    return (sum - terms / 2) * Math.sqrt(12 / terms);
  };
  return sampler(CENTRAL_LIMIT, draw, terms);
}
