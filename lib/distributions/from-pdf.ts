import {
  checkChoice,
  checkFunction,
  checkNumber,
  checkNumbers,
  checkOptions,
  FINITE,
  NOT_NAN,
  outOfRange,
  POSITIVE,
  powerOfTwoIn,
  type Rule,
} from "../checks.js";
import type { Tail } from "../samplers/etf/outer.js";
import { buildUserEtf } from "../samplers/etf/set-up.js";
import type { Source } from "../samplers/source.js";
import { type Distribution, distribution } from "./distribution.js";
import { Law, realsIn } from "./law.js";
import { FEWEST_LAYERS, MOST_LAYERS } from "./method.js";

/** The options of `fromPdf`. */
export interface PdfOptions {
  /** The interval outside which the density is 0. Either end may be infinite. Default: the whole line. */
  readonly support?: readonly [number, number];
  /** Places that set-up should examine, such as narrow modes, jumps and poles. */
  readonly points?: ArrayLike<number>;
  /** Whether the function returns the density's logarithm. */
  readonly log?: boolean;
  /** The table size, a power of two. Default 2048, or more for a density with many peaks. */
  readonly layers?: number;
  /** The derivative of the function as given. It is only a hint for set-up. */
  readonly derivative?: (x: number) => number;
  /** The centre about which the density is symmetric; true means 0. */
  readonly symmetric?: number | boolean;
  /** Your own sampler beyond a cut, or one for each side. */
  readonly tail?: Tail | readonly Tail[];
}

const NAME = "fromPdf";
const MOST_POINTS = 10_000;

function checkSupport(given: unknown): [number, number] {
  const support = checkNumbers(NAME, "support", given, NOT_NAN);
  if (support.length !== 2 || !(support[0] < support[1])) {
    throw new RangeError(`${NAME}: support must be [lo, hi] with lo < hi, got [${support.slice(0, 4).join(", ")}]`);
  }
  return [support[0], support[1]];
}

function checkCentre(symmetric: unknown, [lowest, highest]: readonly number[]): number | undefined {
  if (symmetric === false) return undefined;
  const centre = symmetric === true ? 0 : checkNumber(NAME, "symmetric", symmetric, FINITE);
  const lopsided = Math.abs(highest - centre - (centre - lowest));
  if (!(lowest === -Infinity && highest === Infinity) && !(lopsided < 1e-9 * (highest - lowest))) {
    throw outOfRange(NAME, "symmetric", `the middle of the support [${lowest}, ${highest}]`, symmetric);
  }
  return centre;
}

function checkTails(
  given: Tail | readonly Tail[],
  lowest: number,
  highest: number,
  isLog: boolean,
  symmetric: boolean,
): Tail[] {
  const inside: Rule = {
    text: `a number between ${lowest} and ${highest}`,
    holds: (x: number): boolean => x > lowest && x < highest,
  };
  const sides: ("upper" | "lower")[] = symmetric ? ["upper"] : ["upper", "lower"];
  return (Array.isArray(given) ? given : [given]).map((tail: Tail): Tail => {
    const {
      cut,
      side = "upper",
      sample,
      envelope,
      area,
    } = checkOptions(`${NAME}: tail`, tail, ["cut", "side", "sample", "envelope", "area"]);
    if (sides.length === 0) throw outOfRange(NAME, "tail", "at most one for each side", given);
    sides.splice(sides.indexOf(checkChoice(NAME, "tail.side", side, sides)), 1);
    checkNumber(NAME, "tail.cut", cut, inside);
    checkFunction(NAME, "tail.sample", sample);
    if (envelope !== undefined) checkFunction(NAME, "tail.envelope", envelope);
    if (envelope !== undefined || area !== undefined) checkNumber(NAME, "tail.area", area, isLog ? FINITE : POSITIVE);
    return { cut, side, sample, envelope, area };
  });
}

/**
 * The distribution with any density that you can write as a function, sampled exactly by the Exclusive Top Floor (ETF)
 * method. `pdf` need not be normalised. Set-up takes a few milliseconds, so make it once and keep it.
 *
 * @example
 * const ramp = fromPdf((x) => x, { support: [0, 1] });
 * cdf(ramp, 0.5).toFixed(3); // "0.250"
 */
export function fromPdf(pdf: (x: number) => number, options: PdfOptions = {}): Distribution {
  checkFunction(NAME, "pdf", pdf);
  checkOptions(NAME, options, ["support", "points", "log", "layers", "derivative", "symmetric", "tail"]);
  const { log: isLog = false, layers, derivative, symmetric = false, tail = [] } = options;
  const support = checkSupport(options.support === undefined ? [-Infinity, Infinity] : options.support);
  const [lowest, highest] = support;
  const points = checkNumbers(NAME, "points", options.points === undefined ? [] : options.points, {
    text: `a finite number within the support [${lowest}, ${highest}]`,
    holds: (x: number): boolean => Number.isFinite(x) && x >= lowest && x <= highest,
  });
  if (points.length > MOST_POINTS) throw outOfRange(NAME, "points", `at most ${MOST_POINTS} places`, points);
  checkChoice(NAME, "log", isLog, [true, false]);
  if (layers !== undefined) checkNumber(NAME, "layers", layers, powerOfTwoIn(FEWEST_LAYERS, MOST_LAYERS));
  if (derivative !== undefined) checkFunction(NAME, "derivative", derivative);
  const centre = checkCentre(symmetric, support);
  const tails = checkTails(tail, centre ?? lowest, highest, isLog, centre !== undefined);

  const etf = buildUserEtf({ pdf, isLog, support, points, layers, derivative, centre, tails });
  const law = new Law({
    kind: "user",
    range: realsIn(lowest, highest),
    draw: (source: Source, channel: number): number => etf.centre + etf.draw(source.words(channel, 0)),
    density: etf,
  });
  return distribution(NAME, { support }, law);
}
