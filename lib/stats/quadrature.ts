/** Theories of densities that have no closed form, by Gauss-Legendre quadrature between given nodes. */
import { gaussPoints } from "../samplers/etf/density.js";
import { areaOfPole, type Pole } from "../samplers/etf/poles.js";
import { lastAtOrBelow } from "../samplers/etf/profile.js";
import type { UserEtf } from "../samplers/etf/user-etf.js";
import type { Theory } from "./theory.js";

/** Mass that is spread as a power law from `at`, over and above the function. */
type Spike = Pick<Pole, "at" | "direction" | "reach" | "exponent"> & { readonly area: number };

/** The share of a spike's excess over its flat patch that lies below x. */
function shareBelow({ at, direction, reach, exponent }: Spike, x: number): number {
  const t = Math.min(Math.max((direction * (x - at)) / reach, 0), 1);
  const near = (t ** (1 - exponent) - (1 - exponent) * t) / exponent;
  return direction > 0 ? near : 1 - near;
}

function integrate(height: (x: number) => number, nodes: readonly number[], spikes: readonly Spike[]): Theory {
  const weigh = (from: number, to: number): [x: number, mass: number][] =>
    gaussPoints(from, to).map(([x, weight]: number[]): [number, number] => [x, weight * height(x)]);
  const massOf = (points: readonly number[][]): number =>
    points.reduce((sum: number, [, mass]: number[]): number => sum + mass, 0);
  const points = spikes.map(({ at, area }: Spike): [number, number] => [at, area]);
  const areas = [0];
  for (let i = 1; i < nodes.length; i++) {
    const weighed = weigh(nodes[i - 1], nodes[i]);
    areas.push(areas[i - 1] + massOf(weighed));
    points.push(...weighed.filter(([, mass]: number[]): boolean => mass > 0));
  }
  const total = massOf(points);
  /** NaN if it rests on places so far out that it cannot be converging. */
  const moment = (about: number, order: number): number => {
    const terms = points.map(([x, mass]: number[]): number[] => [x, (mass / total) * (x - about) ** order]);
    const far = terms.filter(([x]: number[]): boolean => Math.abs(x) > 1e40);
    const size = (list: number[][]): number => massOf(list.map(([x, term]: number[]): number[] => [x, Math.abs(term)]));
    return size(far) <= 1e-3 * size(terms) && size(terms) < Infinity ? massOf(terms) : NaN;
  };
  const mean = moment(0, 1);
  const variance = moment(mean, 2);
  const [first, last] = [nodes[0], nodes[nodes.length - 1]];
  return {
    density: (x: number): number => (x < first || x > last ? 0 : height(x) / total),
    cdf(x: number): number {
      if (x <= first || x >= last) return Number(x >= last);
      const node = lastAtOrBelow(nodes, x);
      const inSpikes = spikes.reduce((sum: number, spike: Spike): number => sum + spike.area * shareBelow(spike, x), 0);
      return Math.min((areas[node] + massOf(weigh(nodes[node], x)) + inSpikes) / total, 1);
    },
    moments: [mean, Math.sqrt(variance), moment(mean, 3) / variance ** 1.5, moment(mean, 4) / variance ** 2],
  };
}

export function theoryOfEtf({ density, survey: { profile, poles }, signed, centre }: UserEtf): Theory {
  const { x, heights } = profile;
  const nodes = x.slice(
    Math.max(heights.findIndex((h: number): boolean => h > 0) - 1, 0),
    heights.findLastIndex((h: number): boolean => h > 0) + 2,
  );
  const spikes = poles.map((pole: Pole): Spike => ({ ...pole, area: areaOfPole(density, pole) * pole.exponent }));
  if (!signed) return integrate((place: number): number => density.heightAt(place), nodes, spikes);
  const mirror = (place: number): number => centre - (place - centre);
  return integrate(
    (place: number): number => density.heightAt(Math.max(place, mirror(place))),
    [...nodes.map(mirror).reverse(), ...nodes],
    [
      ...spikes,
      ...spikes.map((spike: Spike): Spike => ({ ...spike, at: mirror(spike.at), direction: -spike.direction })),
    ],
  );
}

/** Heights are taken relative to the peak within the interval, so that a far interval does not underflow. */
export function theoryOfTruncatedNormal(mean: number, sd: number, min: number, max: number): Theory {
  const peak = Math.min(Math.max(mean, min), max);
  const start = (peak - mean) / sd;
  const reach = sd * Math.min(10, 50 / Math.abs(start));
  const [from, to] = [Math.max(min, peak - reach), Math.min(max, peak + reach)];
  const height = (x: number): number => Math.exp(-((x - peak) / sd) * (start + (x - peak) / sd / 2));
  return integrate(
    height,
    Array.from({ length: 2001 }, (_: unknown, i: number): number => from + ((to - from) * i) / 2000),
    [],
  );
}
