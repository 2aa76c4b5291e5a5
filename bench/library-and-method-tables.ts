/** Tables without goals: peers, engines and methods, and lengths. Figures are ns per value. */
import type { Contender } from "./contender.js";
import { type Context, NATIVE_FILL, type Sheet, short } from "./sheet.js";

const ENGINES = ["threefry-xoshiro", "shr3", "mt19937", "mt19937-64", "lcg48"];
const METHODS: Readonly<Record<string, string[]>> = {
  normal: ["ziggurat", "etf", "marsaglia", "box-muller", "polar", "inversion", "clt"],
  exponential: ["ziggurat", "etf", "marsaglia", "inversion"],
};

/** Everything that makes a normal, and the two floors. */
export function field({ outside }: Context): [string, Contender][] {
  const mkl = outside["MKL on avx512"] ?? outside["MKL on avx2"];
  return [
    ["topfloor fill", NATIVE_FILL],
    ["topfloor rng.normal()", { kind: "call", call: "normal" }],
    ["topfloor fill, fallback", { kind: "fill", backend: "js" }],
    ["topfloor rng.normal(), fallback", { kind: "call", call: "normal", backend: "js" }],
    ...(mkl === undefined ? [] : [["Intel MKL", mkl] as [string, Contender]]),
    ...Object.entries(outside).filter(([name]: [string, Contender]): boolean => !name.includes(" ")),
    ...[
      "@aryth/rand",
      "numpy-ts",
      "stdlib",
      "Box-Muller",
      "d3-random",
      "random",
      "jStat",
      "Math.random",
      "Float64Array.fill",
    ].map((peer: string): [string, Contender] => [peer, { kind: "peer", peer }]),
  ];
}

export function peers(context: Context): Sheet {
  const { figure, shown, outside } = context;
  const rows = field(context).map(([name, contender]: [string, Contender]): string[] => [
    name,
    shown(contender),
    `${short(figure(contender) / figure(NATIVE_FILL))}×`,
  ]);
  const scipy = outside["SciPy fromPdf"];
  if (scipy !== undefined)
    rows.push([
      "SciPy's inversion of a user density",
      shown(scipy),
      `${short(figure(scipy) / figure({ kind: "fill", family: "fromPdf" }))}× fromPdf's`,
    ]);
  return { title: "Normals from every peer", rows: [["Contender", "ns", "Time over topfloor's fill"], ...rows] };
}

export function methods({ shown, kernels }: Context): Sheet {
  const backends = [...kernels, "js"];
  const rows = [["Engine", "Method", ...backends, "single calls"]];
  for (const engine of ENGINES) {
    for (const [family, names] of Object.entries(METHODS)) {
      for (const method of names) {
        const ours = { engine, family, options: { method } };
        rows.push([
          engine,
          `${family} ${method}`,
          ...backends.map((backend: string): string => shown({ kind: "fill", ...ours, backend })),
          shown({ kind: "call", call: "sample", ...ours }),
        ]);
      }
    }
  }
  return { title: "Every engine and method, ns", rows };
}

export function lengths({ shown }: Context): Sheet {
  const rows = [16, 64, 128, 256, 1000, 4096, 65536, 1e6, 1e7, 1e8].map((length: number): string[] => [
    length.toLocaleString("en"),
    shown({ kind: "fill", length }),
    shown({ kind: "fill", length, backend: "js" }),
  ]);
  return { title: "Normal fills by length, ns", rows: [["Length", "Native", "Fallback"], ...rows] };
}

export function article({ shown }: Context): Sheet {
  const row = (label: string, method: string, tabled: boolean): string[] => [
    label,
    ...[32, 64].map((bits: number): string =>
      shown({
        kind: "fill",
        engine: bits === 32 ? "mt19937" : "mt19937-64",
        options: tabled ? { method, bits, layers: 128 } : { method },
      }),
    ),
  ];
  return {
    title: "The ETF article's table: 128 layers, ns",
    rows: [
      ["Method", "MT19937, 32 bits", "MT19937-64, 64 bits"],
      row("original ziggurat", "marsaglia", false),
      row("mended ziggurat", "ziggurat", true),
      row("ETF", "etf", true),
      row("polar", "polar", false),
    ],
  };
}
