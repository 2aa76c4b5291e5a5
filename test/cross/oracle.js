// What is true of a model, from textbook densities and quadrature alone. It shares no code with lib/.
// A measure is a list of atoms { x, mass } and one of panels, each a smooth density over an interval, moved and stretched.

const STEP = 1 / 16;
const RULE = Array.from({ length: 185 }, (_, i) => {
  const t = (i - 92) * STEP;
  return { power: Math.exp((Math.PI / 2) * Math.sinh(t)), slope: (Math.PI / 2) * Math.cosh(t) * STEP };
});

/** By the double exponential rules of Takahasi and Mori (1974), which do not mind a pole at 0 or a heavy tail. */
function integral(f, from, to) {
  let sum = 0;
  for (const { power, slope } of from < to ? RULE : []) {
    let term;
    if (to - from === Infinity) {
      const [start, way] = to === Infinity ? [from, 1] : [to, -1];
      const distance = power * Math.max(Math.abs(start), 1);
      term = f(start + way * distance) * distance * slope;
    } else {
      const small = Math.min(power, 1 / power) ** 2;
      const distance = ((to - from) * small) / (1 + small);
      if (small > 1e-60) term = (f(power < 1 ? from + distance : to - distance) * 2 * distance * slope) / (1 + small);
    }
    if (Number.isFinite(term)) sum += term;
  }
  return sum;
}

const sum = (list, term) => list.reduce((total, one) => total + term(one), 0);

function panel(own) {
  return { ...own, mass: own.weight * integral(own.density, own.from, own.to) };
}

function weighted({ atoms, panels }, factor) {
  return {
    atoms: atoms.map((atom) => ({ ...atom, mass: atom.mass * factor })),
    panels: panels.map((one) => ({ ...one, weight: one.weight * factor, mass: one.mass * factor })),
  };
}

export function massOf({ atoms, panels }) {
  return sum([...atoms, ...panels], (one) => one.mass);
}

function normalised({ atoms = [], panels = [] }) {
  const kept = { atoms: atoms.filter((one) => one.mass > 0), panels: panels.filter((one) => one.mass > 0) };
  return weighted(kept, 1 / massOf(kept));
}

function panelsOf(density, places, power = Infinity) {
  return places.slice(1).map((to, i) => panel({ density, from: places[i], to, power, shift: 0, scale: 1, weight: 1 }));
}

/** A density, not normalised, that is smooth between the places. Its tails fall as x^-power. */
export function continuous(density, places, power) {
  return normalised({ panels: panelsOf(density, places, power) });
}

/** Between neighbouring places, a mass that is spread as `shape(i, share)`, or an atom if they are equal. */
export function piecewise(places, massAt, shape = () => 1) {
  const pieces = places.slice(1).map((to, i) => {
    const [from, mass] = [places[i], massAt(i)];
    if (from === to || mass === 0) return discrete([from], [1], mass);
    return weighted(
      continuous((x) => shape(i, (x - from) / (to - from)), [from, to]),
      mass,
    );
  });
  return normalised(joined(pieces));
}

export function discrete(values, masses, total = 1) {
  return weighted(normalised({ atoms: values.map((x, i) => ({ x, mass: masses[i] })) }), total);
}

/** The counts from `first` to `last`, where P(k) / P(k - 1) is `ratio(k)`. */
export function counts(first, last, ratio) {
  const [values, masses] = [[first], [1]];
  for (let k = first + 1; k <= last && masses.at(-1) > 1e-40; k++) {
    values.push(k);
    masses.push(masses.at(-1) * ratio(k));
  }
  return discrete(values, masses);
}

function joined(measures) {
  return { atoms: measures.flatMap((one) => one.atoms), panels: measures.flatMap((one) => one.panels) };
}

export function mixed(measures, weights) {
  return normalised(joined(measures.map((one, i) => weighted(one, weights[i]))));
}

export function moved({ atoms, panels }, shift, scale) {
  if (scale === 0) return discrete([shift], [1]);
  return {
    atoms: atoms.map(({ x, mass }) => ({ x: shift + scale * x, mass })),
    panels: panels.map((one) => ({ ...one, shift: shift + scale * one.shift, scale: scale * one.scale })),
  };
}

function clipped(one, min, max) {
  const ends = [min, max].map((x) => (x - one.shift) / one.scale);
  const [from, to] = [Math.max(one.from, Math.min(...ends)), Math.min(one.to, Math.max(...ends))];
  return from === one.from && to === one.to ? one : panel({ ...one, from, to });
}

/** The part from min to max, both included, with its own mass. */
export function part({ atoms, panels }, min, max) {
  return { atoms: atoms.filter(({ x }) => x >= min && x <= max), panels: panels.map((one) => clipped(one, min, max)) };
}

export function cut(measure, min, max) {
  return normalised(part(measure, min, max));
}

/** The chance of x or less, or of more. The smooth parts are read at x + `blur`, since their places are rounded. */
export function tail({ atoms, panels }, x, isUpper, blur = 0) {
  const [min, max] = isUpper ? [x + blur, Infinity] : [-Infinity, x + blur];
  return (
    sum(atoms, (atom) => (atom.x > x === isUpper ? atom.mass : 0)) + sum(panels, (one) => clipped(one, min, max).mass)
  );
}

/** The ends of each panel, in rising order. */
export function spansOf({ panels }) {
  return panels.map(({ from, to, shift, scale }) => [shift + scale * from, shift + scale * to].sort((a, b) => a - b));
}

/** Its atoms that matter, and the finite ends of its panels. */
export function breaksOf(measure) {
  const atoms = measure.atoms.filter(({ mass }) => mass > 1e-7).map(({ x }) => x);
  return [...new Set([...atoms, ...spansOf(measure).flat().filter(Number.isFinite)])].sort((a, b) => a - b);
}

/** Its mean, and its central moments of orders 2 to 4, as far as they converge. */
export function momentsOf({ atoms, panels }) {
  const power = Math.min(...panels.map((one) => (one.to - one.from === Infinity ? one.power : Infinity)));
  const about = (centre, order) =>
    sum(atoms, ({ x, mass }) => mass * (x - centre) ** order) +
    sum(panels, ({ density, from, to, shift, scale, weight }) => {
      return weight * integral((z) => density(z) * (shift - centre + scale * z) ** order, from, to);
    });
  const mean = about(0, 1);
  return [mean, about(mean, 2), about(mean, 3), about(mean, 4)].filter((_, i) => i + 1 < power);
}
