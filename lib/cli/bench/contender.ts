/** One cell of `topfloor bench`, timed in a process of its own. */
import { createHash } from "node:crypto";
import { type Distribution, lawOf } from "../../distributions/distribution.js";
import { fromPdf } from "../../distributions/from-pdf.js";
import { normal } from "../../distributions/normal.js";
import { Random } from "../../random.js";
import type { EngineName } from "../../source/state.js";
import { CALLS, FILL_LENGTH, timeFills, timeStored } from "./timing.js";
import { boxMuller, usersDensity } from "./yardsticks.js";

export interface Contender {
  /** A normal by this method, the example of a user's density, what the command's flags say, or the peer. */
  readonly subject: "ziggurat" | "etf" | "density" | "given" | "Box-Muller";
  readonly engine: EngineName;
  readonly way: "fill" | "single";
}

export interface Result {
  readonly ns: number;
  /** Of the first values from a fixed seed. */
  readonly digest: string;
}

/** Enough values for every backend to take its own path, and single draws to come from the cache. */
const CHECKED = 4096;
/** A costly distribution is timed over fewer values, so that one run takes about this many ms at most. */
const LONGEST_RUN = 20;

function subjectOf({ subject }: Contender, given: Distribution | undefined): Distribution {
  return (
    given ?? (subject === "density" ? fromPdf(usersDensity) : normal(subject === "etf" ? { method: subject } : {}))
  );
}

export function timeContender(contender: Contender, given: Distribution | undefined): Result {
  if (contender.subject === "Box-Muller") return { ns: timeStored(boxMuller()), digest: "" };
  const [distribution, rng] = [subjectOf(contender, given), new Random(1, { engine: contender.engine })];
  const { width = 1 } = lawOf("bench", distribution);
  const rows = Math.ceil(CHECKED / width);
  const isFill = contender.way === "fill";
  const draw = (): number | number[] => (given === undefined ? rng.normal() : rng.sample(distribution));
  const drawAll = (count: number): Float64Array =>
    isFill
      ? rng.fill(new Float64Array(count * width), distribution)
      : Float64Array.from(Array.from({ length: count }, draw).flat());
  const digest = createHash("sha256").update(drawAll(rows)).digest("hex");
  const start = performance.now();
  const tried = drawAll(Math.ceil(rows / 8)).length / width;
  const affordable = Math.ceil((tried * LONGEST_RUN) / (performance.now() - start));
  if (!isFill) {
    const first =
      width === 1 && !Array.isArray(draw()) ? (draw as () => number) : (): number => (draw() as number[])[0];
    return { ns: timeStored(first, Math.min(CALLS, affordable)) / width, digest };
  }
  const out = new Float64Array(width * Math.min(Math.ceil(FILL_LENGTH / width), affordable));
  return { ns: timeFills(out, (): unknown => rng.fill(out, distribution), out.length), digest };
}
