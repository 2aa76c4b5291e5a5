/** The engine and samplers of each program whose stream `topfloor/compat` reproduces. */
import type { ClassicName } from "../engines/classic.js";
import type { Preset, Sampler } from "../engines/source.js";
import { marsagliaExponential, marsagliaNormal, marsagliaUniform } from "../samplers/marsaglia.js";
import { uniformSampler } from "../samplers/sampler.js";
import { boxMuller, exponentialInversion, polar, polarSecondFirst } from "../samplers/textbook.js";

export type PresetName = "marsagliaC" | "javaRandom" | "numpyRandomState" | "pythonRandom";

function textbook(normal: Sampler): Preset {
  return { uniform: uniformSampler, normal, exponential: exponentialInversion };
}

export const PRESETS: Readonly<Record<PresetName, { readonly engine: ClassicName; samplers(): Preset }>> = {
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
  pythonRandom: { engine: "mt19937", samplers: (): Preset => textbook(boxMuller) },
};
