import type { Range } from "../../distributions/law.js";
import { lazy } from "../../lazy.js";
import { clamp } from "../../math/bits.js";
import { pow } from "../../math/power.js";
import { areaOfPole, type Pole } from "../../samplers/etf/poles.js";
import type { UserEtf } from "../../samplers/etf/user-etf.js";
import { between, type Tails } from "../forms.js";
import { continuityOf } from "../quantile/continuity.js";
import { type Height, pointsOf } from "../special/gauss.js";
import { convergedMoments, type Moments } from "../special/moments.js";
import { integrated } from "../special/quadrature.js";
import { quantileOf, type Theory } from "../theory.js";
import { partOf } from "./truncated.js";

/** Mass that is spread as a power law from `at`, over and above the function. */
type Spike = Pick<Pole, "at" | "direction" | "reach" | "exponent"> & { readonly area: number };

/** The share of a spike's excess over its flat patch that lies below x. */
function shareBelow({ at, direction, reach, exponent }: Spike, x: number): number {
  const t = Math.min(Math.max((direction * (x - at)) / reach, 0), 1);
  const near = (pow(t, 1 - exponent) - (1 - exponent) * t) / exponent;
  return direction > 0 ? near : 1 - near;
}

function withSpikes(height: Height, nodes: number[], spikes: readonly Spike[], { least, most }: Range): Theory {
  const smooth = integrated(height, nodes);
  const total = spikes.reduce((sum: number, spike: Spike): number => sum + spike.area, smooth.total);
  const momentsWithin = (min: number, max: number): Moments => {
    const [from, to] = [Math.max(min, nodes[0]), Math.min(max, nodes[nodes.length - 1])];
    const isWhole = min === least && max === most;
    const kept = isWhole ? nodes : [from, ...nodes.filter((x: number): boolean => x > from && x < to), to];
    const [places, masses] = pointsOf(height, kept);
    for (const spike of spikes) {
      places.push(clamp(spike.at, min, max));
      masses.push(spike.area * (isWhole ? 1 : shareBelow(spike, max) - shareBelow(spike, min)));
    }
    const part = partOf(theory, min, max)?.theory ?? theory;
    const [low, median, high] = [0.01, 0.5, 0.99].map((p: number): number => quantileOf(part, p, false));
    return convergedMoments([places, masses], median, high - low, [min, max]);
  };
  const theory: Theory = between(least, most, {
    density: (x: number): number => (x < nodes[0] || x > nodes[nodes.length - 1] ? 0 : height(x) / total),
    tails(x: number): Tails {
      let [lower, upper] = smooth.tails(x).map((share: number): number => share * smooth.total);
      for (const spike of spikes) {
        lower += spike.area * shareBelow(spike, x);
        upper += spike.area * (1 - shareBelow(spike, x));
      }
      return [Math.min(lower / total, 1), Math.min(upper / total, 1)];
    },
    moments: (): Moments => momentsWithin(least, most),
    momentsWithin,
    start: lazy((): [number, number] => {
      const [low, median, high] = [0.16, 0.5, 0.84].map((p: number): number => nodes[smooth.nodeAt(p)]);
      return [median, (high - low) / 2];
    }),
    continuity: continuityOf("gapped"),
  });
  return theory;
}

/** Between the nodes of set-up's survey, which lie closest where the mass is. */
export function pdfTheory({ density, survey, signed, centre }: UserEtf, range: Range): Theory {
  const { x, heights } = survey.profile;
  const isHeld = (own: number): boolean => own > 0;
  const nodes = x.slice(Math.max(heights.findIndex(isHeld) - 1, 0), heights.findLastIndex(isHeld) + 2);
  const spikes = survey.poles.map(
    (pole: Pole): Spike => ({ ...pole, area: areaOfPole(density, pole) * pole.exponent }),
  );
  if (!signed) return withSpikes((place: number): number => density.heightAt(place), nodes, spikes, range);
  const mirror = (place: number): number => centre - (place - centre);
  const height = (place: number): number => density.heightAt(Math.max(place, mirror(place)));
  const twins = spikes.map((spike: Spike): Spike => ({ ...spike, at: mirror(spike.at), direction: -spike.direction }));
  return withSpikes(height, [...nodes.map(mirror).reverse(), ...nodes], [...spikes, ...twins], range);
}
