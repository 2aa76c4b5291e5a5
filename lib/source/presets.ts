/** The engine and samplers of each program whose stream `topfloor/compat` reproduces. */

import type { CLASSIC } from "../engines/classic.js";
import { type Preset, type Sampler, uniformSampler } from "../plan/sampler.js";
import { libstdcxxSamplers } from "../samplers/libstdcxx.js";
import { marsagliaExponential, marsagliaNormal, marsagliaUniform } from "../samplers/marsaglia.js";
import { numpyExponential, numpyNormal } from "../samplers/numpy.js";
import { rSamplers } from "../samplers/r.js";
import { boxMuller, exponentialInversion, polar, polarSecondFirst } from "../samplers/textbook.js";

export type PresetName =
  | "marsagliaC"
  | "javaRandom"
  | "numpyRandomState"
  | "numpyDefaultRng"
  | "pythonRandom"
  | "rRandom"
  | "libstdcxxMt19937";

function textbook(normal: Sampler): Preset {
  return { uniform: uniformSampler, normal, exponential: exponentialInversion };
}

export const PRESETS: Readonly<Record<PresetName, { readonly engine: keyof typeof CLASSIC; samplers(): Preset }>> = {
  marsagliaC: {
    engine: "shr3",
    samplers: (): Preset => ({
      uniform: marsagliaUniform,
      normal: marsagliaNormal(),
      exponential: marsagliaExponential(),
    }),
  },
  javaRandom: { engine: "lcg48", samplers: (): Preset => textbook(polar) },
  numpyRandomState: { engine: "mt19937", samplers: (): Preset => textbook(polarSecondFirst) },
  numpyDefaultRng: {
    engine: "pcg64",
    samplers: (): Preset => ({ uniform: uniformSampler, normal: numpyNormal(), exponential: numpyExponential() }),
  },
  pythonRandom: { engine: "mt19937", samplers: (): Preset => textbook(boxMuller) },
  rRandom: { engine: "mt19937", samplers: rSamplers },
  libstdcxxMt19937: { engine: "mt19937", samplers: libstdcxxSamplers },
};
