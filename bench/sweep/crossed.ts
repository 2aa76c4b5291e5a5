/** Every wrapper around every leaf, set-up included, beside what its parts cost. */
import * as t from "topfloor";
import { cdf, pdf, quantile } from "topfloor/stats";
import { NAMED } from "./named.js";

/** Sets up work of size n, and returns what is timed, whose cost should go as n. */
export type Row = (n: number, rng: t.Random) => () => unknown;
export type Rows = Readonly<Record<string, Row>>;
type Any = t.Distribution<number | number[]>;
type Make = () => t.Distribution;

export const CROSSED_SIZES = [1000, 100_000];

const places = Array.from({ length: 1001 }, (_: unknown, i: number): number => i);
const bumps = places.map((i: number): number => 2 + Math.sin(i));

export const LEAVES: Readonly<Record<string, Make>> = {
  ...Object.fromEntries(
    Object.keys(NAMED).map((name: string): [string, Make] => [
      name,
      (): t.Distribution => t[name as "normal"](NAMED[name]),
    ]),
  ),
  categorical: (): t.Distribution => t.categorical({ values: bumps }),
  fromSamples: (): t.Distribution => t.fromSamples({ values: bumps }),
  fromHistogram: (): t.Distribution => t.fromHistogram({ edges: places, counts: bumps.slice(1) }),
  fromTable: (): t.Distribution => t.fromTable({ x: places, density: bumps }),
  fromPdf: (): t.Distribution => t.fromPdf((x: number): number => Math.exp((-x * x) / 2)),
};

interface Wrapper {
  /** What the leaf alone must do for the same values: fill, or give quantiles. */
  readonly parts: "fill" | "quantile";
  /** `low` is a value that a fifth of the leaf's lie below. */
  wrap(leaf: t.Distribution, low: number): Any;
}

const withZero = (leaf: t.Distribution): t.Distribution =>
  t.mixture({ components: [leaf, t.categorical({ values: [0] })] });
const cut = (distribution: t.Distribution, min: number): t.Distribution => t.truncated({ distribution, min });

export const WRAPPERS: Readonly<Record<string, Wrapper>> = {
  affine: { parts: "fill", wrap: (distribution: t.Distribution): Any => t.affine({ distribution, scale: -2 }) },
  mixture: { parts: "fill", wrap: withZero },
  truncated: { parts: "quantile", wrap: cut },
  joint: {
    parts: "quantile",
    wrap: (leaf: t.Distribution): Any => t.joint({ marginals: [leaf, leaf], correlation: [1, 0.3, 0.3, 1] }),
  },
  "mixture of a truncated": {
    parts: "quantile",
    wrap: (leaf: t.Distribution, low: number): Any => withZero(cut(leaf, low)),
  },
  "joint of a mixture": {
    parts: "quantile",
    wrap: (leaf: t.Distribution): Any => t.joint({ marginals: [withZero(leaf)] }),
  },
  "joint of an affine": {
    parts: "quantile",
    wrap: (distribution: t.Distribution): Any => t.joint({ marginals: [t.affine({ distribution, scale: -2 })] }),
  },
};

function filling(make: () => Any, engine?: "mt19937", hasStreams: boolean = false): Row {
  return (n: number): (() => unknown) => {
    const [rng, out] = [new t.Random(1, { engine }), new Float64Array(n)];
    const options = hasStreams ? { streams: out.map((_: number, i: number): number => i) } : undefined;
    return (): unknown => rng.fill(out, make(), options);
  };
}

function asking(ask: typeof pdf, make: Make, of: Make): Row {
  return (n: number, rng: t.Random): (() => unknown) => {
    const [given, out] = [rng.fill(new Float64Array(n), of()), new Float64Array(n)];
    return (): unknown => ask(make(), given, { out });
  };
}

/** The leaf alone, under the names that `Wrapper.parts` has, and in each wrapper. */
export function crossedRows(name: string): Rows {
  const make = LEAVES[name];
  const low = quantile(make(), 0.2);
  return {
    [`fill of ${name}`]: filling(make),
    [`fill on MT19937 of ${name}`]: filling(make, "mt19937"),
    [`fill over streams of ${name}`]: filling(make, undefined, true),
    [`quantile of ${name}`]: asking(quantile as typeof pdf, make, t.uniform),
    [`cdf of ${name}`]: asking(cdf as typeof pdf, make, make),
    [`pdf of ${name}`]: asking(pdf, make, make),
    ...Object.fromEntries(
      Object.entries(WRAPPERS).map(([wrapper, { wrap }]: [string, Wrapper]): [string, Row] => [
        `${wrapper} of ${name}`,
        filling((): Any => wrap(make(), low)),
      ]),
    ),
  };
}
