/** Measures one contender: `node measure.js '<json>'` prints its figure. A further `release` says that it runs on one. */
import { createRequire } from "node:module";
import * as topfloor from "topfloor";
import * as ourD3 from "topfloor/d3";
import { type Draw, gaveNaN, time, timeFills, timeStored, timeSummed } from "../lib/cli/bench/timing.js";
import { boxMuller, usersDensity } from "../lib/cli/bench/yardsticks.js";
import { WORK } from "./arrays.js";
import { CLASSIC_FILLS } from "./classic.js";
import type { Contender, Ours } from "./contender.js";
import { FAMILIES } from "./families.js";
import { MKL_FILLS } from "./mkl.js";
import { MODELS } from "./models.js";
import { ASIAN, JOBS, QUANTILES } from "./scipy-comparisons.js";
import { COSTS } from "./start-up-and-memory.js";

const require = createRequire(import.meta.url);

function distributionOf({ family = "normal", options }: Ours): topfloor.Distribution {
  if (family === "fromPdf") return topfloor.fromPdf(usersDensity);
  return topfloor[FAMILIES[family].name as "normal"]({ ...FAMILIES[family].options, ...options });
}

function generatorOf({ engine, backend }: Ours): topfloor.Random {
  return new topfloor.Random(1, { engine, backend } as topfloor.RandomOptions);
}

/** Runs every engine and distribution through the same methods first, as a real program's other parts would. */
function crowd(backend: string | undefined): void {
  const distributions = Object.keys(FAMILIES).map(
    (family: string): topfloor.Distribution => distributionOf({ family }),
  );
  const generators = ["threefry-xoshiro", "shr3", "mt19937", "mt19937-64", "lcg48"].map(
    (engine: string): topfloor.Random => generatorOf({ engine, backend }),
  );
  for (let i = 0; i < 100_000; i++) {
    const rng = generators[i % generators.length];
    rng.normal(rng.random(), rng.exponential());
    rng.sample(distributions[i % distributions.length]);
  }
}

function timeCalls(contender: Contender & { kind: "call" }): number {
  if (contender.crowded) crowd(contender.backend);
  const rng = generatorOf(contender);
  const distribution = distributionOf(contender);
  const { rand, randn } = topfloor;
  const draws: Record<typeof contender.call, Draw> = {
    normal: (): number => rng.normal(),
    rand: (): number => rand(),
    randn: (): number => randn(),
    alternate: (): number => rng.normal() + rng.exponential() + rng.random(),
    sample: (): number => rng.sample(distribution),
    d3: contender.call === "d3" ? ourD3.randomNormal() : Math.random,
  };
  return (contender.summed ? timeSummed : timeStored)(draws[contender.call]) / (contender.call === "alternate" ? 3 : 1);
}

/** Each peer's fastest documented use: a function made once, with its parameters bound. */
async function peerDraw(peer: string, { stdlib, d3 }: (typeof FAMILIES)[string]): Promise<Draw> {
  if (peer === "stdlib" && stdlib) return require(`@stdlib/random-base-${stdlib[0]}`).factory(...stdlib.slice(1));
  if (peer === "d3-random" && d3) return (await import(peer))[d3[0]](...d3.slice(1));
  if (peer === "random") return (await import("random")).default.normal();
  if (peer === "@aryth/rand") {
    const ziggurat = (await import(peer)).Ziggurat.build(0, 1);
    return (): number => ziggurat.randSample();
  }
  if (peer === "Box-Muller") return boxMuller();
  if (peer === "Math.random") return (): number => Math.random();
  const { jStat } = require("jstat");
  return (): number => jStat.randn();
}

async function measure(contender: Contender): Promise<number | Record<string, number>> {
  switch (contender.kind) {
    case "fill": {
      const out = new (contender.float32 ? Float32Array : Float64Array)(contender.length ?? 65536);
      const [rng, distribution] = [generatorOf(contender), distributionOf(contender)];
      const options = contender.threads === undefined ? undefined : { threads: contender.threads };
      return timeFills(out, (): unknown => rng.fill(out, distribution, options));
    }
    case "call":
      return timeCalls(contender);
    case "peer": {
      const out = new Float64Array(65536);
      if (contender.peer === "Float64Array.fill") return timeFills(out, (): unknown => out.fill(Math.random()));
      if (contender.peer === "numpy-ts") {
        const rng = (await import(contender.peer)).random.default_rng(1);
        return time(out.length, (): number => {
          const values = rng.standard_normal(out.length);
          const [first] = values.data;
          values.dispose();
          return first;
        });
      }
      return (contender.summed ? timeSummed : timeStored)(
        await peerDraw(contender.peer, FAMILIES[contender.family ?? "normal"]),
      );
    }
    case "program": {
      const { steps, ours, peer } =
        (await import("./simulations.js")).PROGRAMS[contender.name] ??
        (await import("./ported-programs.js")).PORTED[contender.name] ??
        (await import("./short-work.js")).SHORT_WORK[contender.name] ??
        (await import("./population.js")).POPULATION[contender.name];
      return time(steps, contender.isPeer ? peer() : ours(generatorOf(contender)));
    }
    case "work":
      return time(
        ...{ ...WORK, ...QUANTILES, ...JOBS, ...ASIAN, ...MODELS, ...MKL_FILLS, ...CLASSIC_FILLS }[
          contender.name
        ].prepare(generatorOf(contender)),
      );
    case "ways":
      return (await import("./sweep/named.js")).waysOf(contender.name);
    case "group":
      return (await import("./sweep/others.js")).timeGroup(contender.name, process.argv[3] === "release");
    case "statements":
      return (await import("./direct-calls.js")).timeStatements(
        contender.text,
        generatorOf(contender),
        contender.stdlib,
      );
    case "percentiles":
      return (await import("./percentiles.js")).timePercentiles(contender.way, contender.length);
    case "cost":
      return COSTS[contender.cost](generatorOf(contender));
    default:
      throw new Error("a command is run by the parent process");
  }
}

console.log(JSON.stringify(await measure(JSON.parse(process.argv[2]))));
if (gaveNaN()) throw new Error("the contender gave a NaN");
