/** Fills beside Intel MKL's vector statistics. peers/mkl_peer.cc does the same under the same names. */
import * as t from "topfloor";
import { filled, type Work } from "./arrays.js";
import { against, type Context, type Sheet, short, withArguments } from "./sheet.js";

function reals(goal: number, distribution: t.Distribution): Work {
  return filled(goal, (): t.Distribution => distribution);
}

function counts(goal: number, distribution: t.Distribution): Work {
  return filled(goal, (): t.Distribution => distribution, undefined, Int32Array);
}

/** The goals are for AVX2. */
export const MKL_FILLS: Readonly<Record<string, Work>> = {
  "a normal": reals(1.5, t.normal()),
  "a normal into Float32": filled(0.9, t.normal, undefined, Float32Array),
  "an exponential": reals(1.4, t.exponential()),
  "a logNormal": reals(1.1, t.logNormal()),
  "a weibull(1.5)": reals(0.85, t.weibull({ shape: 1.5 })),
  "a gumbel": reals(0.9, t.gumbel()),
  "a cauchy": reals(0.55, t.cauchy()),
  "a uniform": reals(0.5, t.uniform()),
  "an integer below 1,000": counts(0.7, t.integer({ max: 1000 })),
  "a bernoulli(0.3)": counts(0.45, t.bernoulli({ p: 0.3 })),
  "a geometric(0.1)": counts(0.55, t.geometric({ p: 0.1 })),
  "a negativeBinomial(5, 0.3)": counts(1.1, t.negativeBinomial({ n: 5, p: 0.3 })),
  "a gamma(2.5)": reals(2.8, t.gamma({ shape: 2.5 })),
  "a beta(2, 5)": reals(1.76, t.beta({ alpha: 2, beta: 5 })),
  "a poisson(4)": counts(4.4, t.poisson({ mean: 4 })),
  "a poisson(1000)": counts(1.4, t.poisson({ mean: 1000 })),
  "a binomial(10000, 0.3)": counts(1.9, t.binomial({ n: 10_000, p: 0.3 })),
};

/** By the better of its two paths: on a CPU with AVX-512, its AVX2 code is sometimes the faster. */
export function bestOfMkl({ figure, outside }: Context, ...args: string[]): number {
  const paths = Object.keys(outside).filter((name: string): boolean => name.startsWith("MKL on"));
  return paths.length === 0
    ? NaN
    : Math.min(...paths.map((name: string): number => withArguments(figure, outside[name], ...args)));
}

/** Our AVX2 kernel meets MKL's for the same instructions, and our AVX-512 one its best. */
export function againstMkl(context: Context): Sheet {
  const { figure, kernels, outside } = context;
  const both = ["avx2", "avx512"].filter((kernel: string): boolean => kernels.includes(kernel));
  const rows = Object.entries(MKL_FILLS).map(([name, { goal }]: [string, Work]): string[] => [
    name,
    ...both.flatMap((backend: string): string[] => {
      const peer = backend === "avx2" ? withArguments(figure, outside["MKL on avx2"], name) : bestOfMkl(context, name);
      const ours = figure({ kind: "work", name, backend });
      return [short(ours), short(peer), ...against(peer / ours, backend === "avx2" ? goal : undefined)];
    }),
  ]);
  const header = both.flatMap((kernel: string): string[] => [`Ours on ${kernel}`, "MKL", "MKL over ours", "Goal"]);
  return { title: "Fills against MKL, ns per value", rows: [["Fill", ...header], ...rows] };
}
