/** What a `StrictRandom` must know of each program: its algorithms, and the calls that it has no match for. */

import { TWO_53 } from "../math/bits.js";
import type { PresetName } from "../source/presets.js";
import {
  type Below,
  type Bits,
  javaBelow,
  libstdcxxBelow,
  maskedBelow,
  numpyBelow,
  pythonBelow,
  rBelow,
} from "./bounded-integers.js";
import {
  libstdcxxShuffle,
  numpySample,
  pythonSample,
  randomStateSample,
  rSample,
  rShuffle,
  type Shuffled,
  shuffleDown,
} from "./permutations.js";

export type StrictName = Exclude<PresetName, "marsagliaC">;
export type OptionalCall = "uint32" | "exponential" | "logNormal" | "pickMany";

export interface Program {
  readonly below: Below;
  /** The largest number of integers among which the program can choose. */
  readonly widest: number;
  shuffle(bits: Bits, items: Shuffled): void;
  sample?(bits: Bits, n: number, k: number): number[];
  /** For each call that throws, the reason. */
  readonly lacks: Readonly<Partial<Record<OptionalCall, string>>>;
  /** Whether an exponential is divided by its rate, rather than multiplied by the reciprocal. */
  readonly dividesByRate?: true;
}

function downwards(below: Below): Program["shuffle"] {
  return (bits: Bits, items: Shuffled): void => shuffleDown(bits, below, items);
}

export const PROGRAMS: Readonly<Record<StrictName, Program>> = {
  pythonRandom: {
    below: pythonBelow,
    widest: TWO_53,
    shuffle: /* @__PURE__ */ downwards(pythonBelow),
    sample: pythonSample,
    lacks: { logNormal: "Python's lognormvariate is built on normalvariate, and normal matches gauss" },
    dividesByRate: true,
  },
  numpyRandomState: {
    below: maskedBelow,
    widest: TWO_53,
    shuffle: /* @__PURE__ */ downwards(maskedBelow),
    sample: randomStateSample,
    lacks: {},
  },
  numpyDefaultRng: {
    below: numpyBelow,
    widest: TWO_53,
    shuffle: /* @__PURE__ */ downwards(maskedBelow),
    sample: numpySample,
    lacks: { uint32: "NumPy's Generator has no such call; for integers(2**32), write integer(2 ** 32)" },
  },
  rRandom: {
    below: rBelow,
    widest: 4.5e15,
    shuffle: rShuffle,
    sample: rSample,
    lacks: { uint32: "R has no call that returns its engine's output" },
  },
  javaRandom: {
    below: javaBelow,
    widest: 0x7fffffff,
    shuffle: /* @__PURE__ */ downwards(javaBelow),
    lacks: {
      exponential:
        "Java's nextExponential uses another algorithm; for the usual formula, write -math.log(1 - rng.random())",
      logNormal: "java.util.Random has no log-normal; write math.exp(rng.normal(mu, sigma))",
      pickMany: "java.util.Random has no such call; shuffle a copy, and take its first items",
    },
  },
  libstdcxxMt19937: {
    below: libstdcxxBelow,
    widest: TWO_53,
    shuffle: libstdcxxShuffle,
    lacks: { pickMany: "std::sample keeps the items' order, and uses another algorithm" },
    dividesByRate: true,
  },
};
