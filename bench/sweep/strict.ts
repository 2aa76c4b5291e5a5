/** A row for each call of each strict preset. */
import * as compat from "topfloor/compat";
import type { Row, Rows } from "./crossed.js";

type Strict = compat.StrictRandom;

/** The calls that throw for each preset. */
const LACKS = {
  pythonRandom: ["logNormal"],
  numpyRandomState: [],
  numpyDefaultRng: ["uint32"],
  rRandom: ["uint32"],
  javaRandom: ["exponential", "logNormal", "pickMany"],
  libstdcxxMt19937: ["pickMany"],
};

const SINGLE: Readonly<Record<string, (rng: Strict, i: number) => unknown>> = {
  random: (rng: Strict): number => rng.random(),
  uint32: (rng: Strict): number => rng.uint32(),
  uniform: (rng: Strict, i: number): number => rng.uniform(-1, i),
  normal: (rng: Strict, i: number): number => rng.normal(i, 2),
  exponential: (rng: Strict, i: number): number => rng.exponential(i + 1),
  logNormal: (rng: Strict): number => rng.logNormal(),
  integer: (rng: Strict, i: number): number => rng.integer(i + 1),
  pick: (rng: Strict): string => rng.pick(LACKS.javaRandom),
};

const WHOLE: Readonly<Record<string, (rng: Strict, items: number[]) => unknown>> = {
  shuffle: (rng: Strict, items: number[]): unknown => rng.shuffle(items),
  pickMany: (rng: Strict, items: number[]): unknown => rng.pickMany(items, items.length / 2),
  "toJSON and StrictRandom.fromJSON": (rng: Strict): unknown => compat.StrictRandom.fromJSON(rng.toJSON()),
};

function rowOf(preset: keyof typeof LACKS, name: string): Row {
  return (n: number): (() => unknown) => {
    const rng = compat[preset](1, { strict: true });
    if (name in WHOLE) return WHOLE[name].bind(undefined, rng, [...new Array(n).keys()]);
    const call = SINGLE[name];
    return (): unknown => {
      for (let i = 1; i < n; i++) call(rng, i);
      return call(rng, n);
    };
  };
}

export function strictRows(): Rows {
  const rows: Record<string, Row> = {};
  for (const [preset, lacks] of Object.entries<string[]>(LACKS))
    for (const name of Object.keys({ ...SINGLE, ...WHOLE }))
      if (!lacks.includes(name)) rows[`StrictRandom.${name} of ${preset}`] = rowOf(preset as keyof typeof LACKS, name);
  return rows;
}
