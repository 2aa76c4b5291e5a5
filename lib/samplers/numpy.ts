/**
 * The ziggurats of NumPy's Generator: 256 layers, with layer, sign and abscissa from one 64-bit word.
 * A table is the k, w and f of Marsaglia and Tsang (2000), one after the other, and the parameter is their r.
 * Twin: native/samplers/numpy.h
 */

import type { Words } from "../engines/words.js";
import { lazy } from "../lazy.js";
import { nextUp, TWO_52, TWO_53 } from "../math/bits.js";
import { fixedExp, fixedLog, fixedQuotient, toFixed, toFloat } from "../math/fixed-point.js";
import { NUMPY_EXPONENTIAL, NUMPY_NORMAL, type Sampler, sampler } from "../plan/sampler.js";
import { EXPONENTIAL_DENSITY, NORMAL_DENSITY, type StandardDensity } from "./standard-densities.js";

const LAYERS = 256;

/**
 * The layers' widths from the base up. NumPy's came from this recurrence in float64, whose rounding builds up to
 * a hundred ulp, so it is repeated here: with exp and log rounded correctly, but for one exp that was rounded up.
 */
function normalWidths(): number[] {
  const area = 0.004928673233974652;
  const height = (x: number): number => toFloat(fixedExp(toFixed(-0.5 * x * x)));
  const widths = [area / height(3.654152885361009), 3.654152885361009];
  for (let layer = LAYERS - 1; layer > 1; layer--) {
    const x = widths[widths.length - 1];
    const above = area / x + (layer === 38 ? nextUp(height(x)) : height(x));
    widths.push(Math.sqrt(-2 * toFloat(fixedLog(toFixed(above)))));
  }
  return widths;
}

/** NumPy's are the exact widths, rounded. */
function exponentialWidths(): number[] {
  let x = fixedQuotient(76971174701310497140446280481n, 10000000000000000000000000000n);
  const area = fixedQuotient(x + toFixed(1), fixedExp(x));
  const widths = [toFloat(x + toFixed(1)), toFloat(x)];
  while (widths.length < LAYERS) {
    x = -fixedLog(fixedQuotient(area, x) + fixedExp(-x));
    widths.push(toFloat(x));
  }
  return widths;
}

function ziggurat(kind: number, pdf: StandardDensity, widths: readonly number[]): Sampler {
  const isNormal = kind === NUMPY_NORMAL;
  const range = isNormal ? TWO_52 : TWO_53;
  const table = new Float64Array(3 * LAYERS);
  widths.forEach((width: number, i: number): void => {
    // Layer 0 is the base; the others widen from the top down.
    const layer = (LAYERS - i) % LAYERS;
    table[layer] = Math.floor(((widths[i + 1] ?? 0) / width) * range);
    table[LAYERS + layer] = width / range;
    table[2 * LAYERS + layer] = i === 0 ? 1 : pdf.density(width);
  });
  const draw = (words: Words): number => {
    for (;;) {
      words.next();
      const { high, low } = words;
      const layer = (isNormal ? low : low >>> 3) & (LAYERS - 1);
      const steps = isNormal ? (high & 0x1fffffff) * 0x800000 + (low >>> 9) : (high >>> 0) * 0x200000 + (low >>> 11);
      const x = steps * table[LAYERS + layer];
      const value = isNormal ? x * (1 - ((low >>> 7) & 2)) : x;
      if (steps < table[layer]) return value;
      if (layer === 0) return pdf.drawTail(words, widths[1]) * (isNormal && low & 0x20000 ? -1 : 1);
      const at = 2 * LAYERS + layer;
      if (table[at] + words.uniform() * (table[at - 1] - table[at]) < pdf.density(x)) return value;
    }
  };
  return sampler(kind, draw, widths[1], table);
}

export const numpyNormal: () => Sampler = /* @__PURE__ */ lazy(
  (): Sampler => ziggurat(NUMPY_NORMAL, NORMAL_DENSITY, normalWidths()),
);
export const numpyExponential: () => Sampler = /* @__PURE__ */ lazy(
  (): Sampler => ziggurat(NUMPY_EXPONENTIAL, EXPONENTIAL_DENSITY, exponentialWidths()),
);
