// The table of routes: how a long fill of each distribution in the catalogue must be made. It is written by hand, so that
// a change which sends a fill to slower code fails a test. lib/source/route.ts defines the routes and the reasons.

const PLAN = "plan: backend is faster";
const CANNOT = "draws: backend cannot run it";
const NO_STEPS = "draws: no steps";
const PASSES = "passes: defined by passes";

/**
 * A row is a pattern for names in the catalogue, and four routes: with C++ kernels on the default engine and on a classic
 * one, and then with the fallback on each. The first row that matches counts.
 */
const TABLE = [
  [/^(truncated( |$)|joint)/, PASSES, PASSES, PASSES, PASSES],
  [/^(fromQuantile|rejection)$/, NO_STEPS, NO_STEPS, NO_STEPS, NO_STEPS],
  [/^mixture of models$/, "passes: no steps", NO_STEPS, NO_STEPS, NO_STEPS],
  [/^mixture nested$/, "passes: backend cannot run it", CANNOT, CANNOT, CANNOT],
  [/^mixture$/, "passes: a part has a table", CANNOT, CANNOT, CANNOT],
  // On a classic engine, one variate of these decides whether or how the next is drawn.
  [/^(negativeBinomial|multinomial)/, PLAN, CANNOT, CANNOT, CANNOT],
  [/^dirichlet( with a size of 0)?$/, PLAN, CANNOT, PLAN, CANNOT],
  [/^(triangular|wald|fromSamples)$/, PLAN, PLAN, "draws: mostly cheap steps", CANNOT],
  // The fallback has no loops for these.
  [/^(truncatedNormal(?! of one)|vonMises|zipf|fromHistogram|fromTable)| large$/, PLAN, PLAN, CANNOT, CANNOT],
  [/ (marsaglia|polar|clt)|(16|32) bits|8192 layers|own tail/, PLAN, PLAN, CANNOT, CANNOT],
  // On a classic engine, the fallback has a loop only for a ziggurat or an ETF that is at most scaled and shifted.
  [/^(normal|exponential)(?! inversion| box)|^(fromPdf|laplace|multivariateNormal)/, PLAN, PLAN, PLAN, PLAN],
  [/./, PLAN, PLAN, PLAN, CANNOT],
];

export function expectedRoute(name, engine, backend) {
  const [, ...routes] = TABLE.find(([pattern]) => pattern.test(name));
  return routes[2 * Number(backend === "js") + Number(engine !== "threefry-xoshiro")];
}
