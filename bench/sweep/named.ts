/** Every way of asking for each named distribution of single numbers. */
import * as t from "topfloor";
import { cdf, moments, pdf, quantile } from "topfloor/stats";
import { type Draw, time, timeFills, timeStored } from "../../lib/cli/bench/timing.js";
import { ROWS } from "../../test/support/named.js";

/** Usual parameters, in the order of the direct call. The last one is the one that varies. */
export const NAMED: Readonly<Record<string, Readonly<Record<string, number>>>> = Object.fromEntries(
  ROWS.map(([name, { usual }]: (typeof ROWS)[number]): [string, typeof usual] => [name, usual]),
);

/** How many values the varying parameter takes. */
const KINDS = 60;
const LENGTH = 65536;

export function varied(name: string, length: number): Float64Array {
  const last = Object.values(NAMED[name]).at(-1) as number;
  return Float64Array.from({ length }, (_: unknown, i: number): number => last * (1 + ((i * 37) % KINDS) / 100)).map(
    (x: number): number => (last === 100 ? Math.round(x) : x),
  );
}

/** Compiled from text, so that it is the call that a user writes, with its own call site. */
function written(name: string, call: (list: string, options: string) => string, scope: object): Draw {
  const entries = Object.entries<number | string>(NAMED[name]);
  entries[entries.length - 1][1] = "values[i++ & 1023]";
  const list = entries.map(([, value]: [string, unknown]): unknown => value).join();
  const options = `{ ${entries.map((entry: [string, unknown]): string => entry.join(": ")).join()} }`;
  const make = new Function(...Object.keys(scope), `let i = 0; return () => ${call(list, options)};`);
  return make(...Object.values(scope));
}

export function waysOf(name: string): Record<string, number> {
  const make = t[name as "normal"];
  const [rng, out, values] = [new t.Random(1), new Float64Array(LENGTH), varied(name, LENGTH)];
  const last = Object.keys(NAMED[name]).at(-1) as string;
  const at = (i: number): t.Distribution => make({ ...NAMED[name], [last]: values[i] });
  const all = Array.from({ length: KINDS }, (_: unknown, i: number): t.Distribution => at(i));
  const order = rng.fill(new Int32Array(1024), t.integer({ max: KINDS }));
  const [one, p] = [at(0), rng.fill(new Float64Array(LENGTH), t.uniform())];
  const x = rng.fill(new Float64Array(4096), one);
  const scope = { rng, make, values, all, order, one, p, quantile };
  const timed = (call: (list: string, options: string) => string): number => timeStored(written(name, call, scope));
  let next = 0;
  return {
    call: timed((): string => "Math.random()"),
    direct: timed((list: string): string => `rng.${name}(${list})`),
    among: timed((): string => "rng.sample(all[order[i++ & 1023]])"),
    made: timed((_: string, options: string): string => `rng.sample(make(${options}))`),
    fillEach: timeFills(out, (): unknown => rng.fillEach(out, make, { ...NAMED[name], [last]: values })),
    fill: timeFills(out, (): unknown => rng.fill(out, one)),
    quantiles: timeFills(out, (): unknown => quantile(one, p, { out })),
    quantile: timed((): string => "quantile(one, p[i++ & 1023])"),
    cdf: time(x.length, (): number => cdf(one, x)[0]),
    pdf: time(x.length, (): number => pdf(one, x)[0]),
    first: time(1, (): number => quantile(at(next++ % KINDS), 0.9)),
    moments: time(1, (): number => +(moments(at(next++ % KINDS)).sd > 0)),
  };
}
