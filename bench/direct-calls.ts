/**
 * Single calls whose parameters change on every draw, beside stdlib and the obvious formula on Math.random. Each is
 * compiled from text, so that it is the call that a user would write, with a call site of its own.
 */
import { createRequire } from "node:module";
import * as t from "topfloor";
import { CALLS, time } from "../lib/cli/bench/timing.js";
import type { Contender } from "./contender.js";
import { against, type Context, type Sheet, short } from "./sheet.js";

/** A standard normal by Box-Muller, and a standard exponential. */
const Z = "Math.sqrt(-2 * Math.log(1 - Math.random())) * Math.cos(2 * Math.PI * Math.random())";
const E = "-Math.log(1 - Math.random())";

interface Alternatives {
  /** The arguments, which set a, b, c and d. They depend on u, a uniform that differs for each call. */
  readonly given: readonly string[];
  /** The package @stdlib/random-base-<name>, and its arguments if they are not the same. */
  readonly stdlib?: readonly [name: string, given?: string];
  /** Statements that set x. */
  readonly formula?: string;
}

const DIRECT_CALLS: Readonly<Record<string, Alternatives>> = {
  normal: { given: ["1", "2 + u"], stdlib: ["normal"], formula: `x = a + b * ${Z}` },
  truncatedNormal: { given: ["0", "1", "-1", "2 + u"], formula: `do x = a + b * ${Z}; while (x < c || x > d)` },
  logNormal: { given: ["0", "0.5 + u"], stdlib: ["lognormal"], formula: `x = Math.exp(a + b * ${Z})` },
  exponential: { given: ["2 + u"], stdlib: ["exponential"], formula: `x = ${E} / a` },
  uniform: { given: ["2", "5 + u"], stdlib: ["uniform"], formula: "x = a + (b - a) * Math.random()" },
  triangular: {
    given: ["0", "1", "4 + u"],
    stdlib: ["triangular", "a, c, b"],
    formula:
      "x = Math.random() * (c - a); x = x < b - a ? a + Math.sqrt(x * (b - a)) : c - Math.sqrt((c - a - x) * (c - b))",
  },
  pert: { given: ["0", "1", "4 + u"], stdlib: ["beta", "1 + 4 * (b - a) / (c - a), 1 + 4 * (c - b) / (c - a)"] },
  gamma: { given: ["2.5 + u"], stdlib: ["gamma", "a, 1"] },
  beta: { given: ["2", "5 + u"], stdlib: ["beta"] },
  chiSquared: { given: ["5 + u"], stdlib: ["chisquare"] },
  studentT: { given: ["5 + u"], stdlib: ["t"] },
  fisherF: { given: ["5", "10 + u"], stdlib: ["f"] },
  weibull: { given: ["1.5 + u"], stdlib: ["weibull", "a, 1"], formula: `x = (${E}) ** (1 / a)` },
  rayleigh: { given: ["2 + u"], stdlib: ["rayleigh"], formula: `x = a * Math.sqrt(2 * ${E})` },
  pareto: { given: ["3 + u"], stdlib: ["pareto-type1", "a, 1"], formula: "x = (1 - Math.random()) ** (-1 / a)" },
  wald: {
    given: ["1", "3 + u"],
    formula: `x = a * (${Z}) ** 2 / (2 * b); x = a * (1 + x - Math.sqrt(x * (2 + x))); if (Math.random() * (a + x) > a) x = a * a / x`,
  },
  vonMises: {
    given: ["0", "4 + u"],
    formula: "do x = Math.PI * (2 * Math.random() - 1); while (Math.random() > Math.exp(b * (Math.cos(x) - 1)))",
  },
  cauchy: {
    given: ["0", "2 + u"],
    stdlib: ["cauchy"],
    formula: "x = a + b * Math.tan(Math.PI * (Math.random() - 0.5))",
  },
  gumbel: { given: ["0", "2 + u"], stdlib: ["gumbel"], formula: `x = a - b * Math.log(${E})` },
  logistic: {
    given: ["0", "2 + u"],
    stdlib: ["logistic"],
    formula: "x = Math.random(); x = a + b * Math.log(x / (1 - x))",
  },
  laplace: {
    given: ["0", "2 + u"],
    stdlib: ["laplace"],
    formula: "x = Math.random() - 0.5; x = a - b * Math.sign(x) * Math.log(1 - 2 * Math.abs(x))",
  },
  integer: {
    given: ["0", "100 + (60 * u | 0)"],
    stdlib: ["discrete-uniform", "a, b - 1"],
    formula: "x = a + Math.floor((b - a) * Math.random())",
  },
  bernoulli: { given: ["0.3 + 0.2 * u"], stdlib: ["bernoulli"], formula: "x = +(Math.random() < a)" },
  binomial: {
    given: ["5 + (36 * u | 0)", "0.05"],
    stdlib: ["binomial"],
    formula: "for (let k = 0; k < a; k++) x += +(Math.random() < b)",
  },
  geometric: {
    given: ["0.05 + 0.2 * u"],
    stdlib: ["geometric"],
    formula: `x = 1 + Math.floor(${E} / -Math.log1p(-a))`,
  },
  negativeBinomial: { given: ["5", "0.3 + 0.2 * u"], stdlib: ["negative-binomial"] },
  poisson: {
    given: ["4 + 2 * u"],
    stdlib: ["poisson"],
    formula: "for (let p = Math.random(), limit = Math.exp(-a); p > limit; p *= Math.random()) x++",
  },
  hypergeometric: {
    given: ["40", "60", "8 + (33 * u | 0)"],
    stdlib: ["hypergeometric", "a + b, a, c"],
    formula: "for (let k = 0; k < c; k++) x += +(Math.random() * (a + b - k) < a - x)",
  },
  zipf: { given: ["1e9", "1.5 + u"] },
};

export const DIRECT_NAMES: readonly string[] = Object.keys(DIRECT_CALLS);

/** The ns that one run of the statements takes. They may use `rng`, `u` and stdlib's `draw`, and must set x. */
export function timeStatements(statements: string, rng: t.Random, stdlib?: string): number {
  const draw = stdlib && createRequire(import.meta.url)(`@stdlib/random-base-${stdlib}`);
  const uniforms = new t.Random(2).fill(new Float64Array(CALLS), t.uniform());
  const body = `for (let i = 0; i < out.length; i++) { const u = uniforms[i]; let x = 0; ${statements}; out[i] = x; }`;
  const make = new Function("rng", "draw", "uniforms", "out", `return () => { ${body} return out[0]; };`);
  return time(CALLS, make(rng, draw, uniforms, new Float64Array(CALLS)));
}

export function directCalls({ figure }: Context): Sheet {
  const rows = Object.entries(DIRECT_CALLS).map(
    ([name, { given, stdlib, formula }]: [string, Alternatives]): string[] => {
      const names = given.map((_: string, i: number): string => "abcd"[i]);
      const start = `const ${given.map((text: string, i: number): string => `${names[i]} = ${text}`).join()};`;
      const ours = (engine?: string): number =>
        figure({ kind: "statements", text: `${start} x = rng.${name}(${names})`, engine });
      const others = [
        stdlib
          ? figure({
              kind: "statements",
              text: `${start} x = draw(${stdlib[1] ?? names})`,
              stdlib: stdlib[0],
              isPeer: true,
            })
          : Infinity,
        formula ? figure({ kind: "statements", text: start + formula, isPeer: true }) : Infinity,
      ];
      const best = Math.min(...others);
      const ratios = [ours(), ours("mt19937")].map((ns: number): string =>
        best < Infinity ? `${short(best / ns)}×` : "",
      );
      return [
        name,
        short(ours()),
        short(ours("mt19937")),
        ...others.map((ns: number): string => (ns < Infinity ? short(ns) : "")),
        ...ratios,
      ];
    },
  );
  const header = ["Call", "Default engine", "MT19937", "stdlib", "Formula", "Best other over default", "Over MT19937"];
  return { title: "Direct calls with changing parameters, ns", rows: [header, ...rows] };
}

/** Each loop's expression, its goal against dc1f61f, and whether that goal is only for the classic engines. */
const LOOPS: readonly (readonly [string, number, boolean?])[] = [
  ["rng.binomial(300 + (600 * u | 0), 0.118)", 6],
  ["rng.binomial(5 + (36 * u | 0), 0.05)", 3],
  ["rng.binomial(300 + (600 * u | 0), 1.4e-5)", 7],
  ["rng.binomial(300 + (600 * u | 0), 1 - 1.4e-5)", 7],
  ["rng.binomial(9500 + (1000 * u | 0), 0.3)", 1.4],
  ["rng.poisson(35 + 71 * u)", 5],
  ["rng.poisson(0.01 * u)", 3],
  ["rng.poisson(0.5 + u)", 1.3],
  ["rng.geometric(0.05 + 0.2 * u)", 3],
  ["rng.hypergeometric(40, 60, 8 + (33 * u | 0))", 4],
  ["rng.normal() + rng.random()", 2.3, true],
  ["rng.gamma(2 + u) + rng.normal()", 1.5, true],
  ["rng.logNormal(0, 1) + rng.exponential(2)", 1.4, true],
  ["rng.integer(1, 7)", 1.3, true],
];

export function singleDrawGains({ figure, released }: Context): Sheet {
  const rows = LOOPS.flatMap(([expression, goal, isClassic]: (typeof LOOPS)[number]): string[][] =>
    (isClassic ? ["mt19937", "shr3"] : [undefined, "mt19937"]).map((engine: string | undefined): string[] => {
      const contender: Contender = { kind: "statements", text: `x = ${expression}`, engine };
      const ns = figure(contender);
      return [
        expression.replaceAll("|", "\\|"),
        engine ?? "default",
        short(ns),
        ...against(released(contender) / ns, engine === "shr3" ? undefined : goal),
      ];
    }),
  );
  return {
    title: "Single draws against the release, ns",
    rows: [["Loop", "Engine", "Now", "Release over it", "Goal"], ...rows],
  };
}
