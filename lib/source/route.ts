/**
 * Decides how a fill is made. Every route gives the same values, so only speed depends on this file.
 * test/core/routes.test.ts holds the table of its decisions.
 */
import type { Backend, BackendSource } from "../backend/backend.js";
import {
  type BreakEven,
  BYTES_PER_DRAW,
  CACHED_VALUES,
  CACHED_WORDS,
  CHEAP_CALLS,
  COSTLY_CALLS,
  DEEPEST_MIXTURE,
  DENSITY_DRAWS,
  FEWEST_MULTINOMIAL_ROWS,
  FEWEST_WASM_ROWS,
  MOST_COMPONENTS,
  NEVER,
  SEPARATE_COMPONENTS,
  STEPS_PER_COSTLY,
  UNCACHED_DRAWS,
  VALUES_BEFORE_PLANNING,
} from "../backend/break-even.js";
import { type Fill, type Law, type MixtureSize, NO_SLOT } from "../distributions/law.js";
import { BLOCK } from "../engines/lanes.js";
import type { Plan, Rows } from "../plan/plan.js";
import type { Preset } from "../plan/sampler.js";
import { MULTINOMIAL } from "../samplers/rows.js";
import { POSITIONS, type Supply } from "./supply.js";

/** What the decision needs to know about a generator. */
export interface RoutedSource {
  readonly backend: BackendSource;
  readonly supply: Supply;
  readonly preset: Preset | undefined;
  /** Its first column in the cache of single draws, or 0 if it has none. */
  readonly base: number;
}

/** Why a backend is not used. */
type Obstacle =
  | "too few values"
  | "too few rows"
  | "no steps"
  | "large mixture"
  | "backend cannot run it"
  | "mostly cheap steps"
  | "tables not yet worth copying";

/**
 * "plan": the backend runs the law's plan. "passes": the law fills other values first, and transforms them in place.
 * "cache": single draws, through their cache. "draws": the law's `draw` function, one value at a time.
 */
export type Route =
  | { readonly by: "plan"; readonly reason: "backend is faster"; readonly plan: Plan }
  | {
      readonly by: "passes";
      readonly reason: Obstacle | "defined by passes" | "a part has a table";
      readonly fill: Fill;
    }
  | { readonly by: "cache" | "draws"; readonly reason: Obstacle };

/** For each plan, how many values went another way because its tables were too large to copy for so few. */
const valuesWithoutTables: WeakMap<Plan, number> = /* @__PURE__ */ new WeakMap();

/** A few values never load the backend. */
function isEnough(source: BackendSource, breakEven: BreakEven, count: number): boolean {
  return count >= breakEven[0] && (source().kernel !== undefined || count >= breakEven[1]);
}

/** Tables are copied once the values drawn without them have cost as much time as the copy would. */
function areTablesWorthCopying(backend: Backend, plan: Plan, count: number): boolean {
  const bytes = backend.bytesToCopy?.(plan) ?? 0;
  if (bytes <= count * BYTES_PER_DRAW) return true;
  const total = (valuesWithoutTables.get(plan) ?? 0) + count;
  const isWorth = bytes <= total * BYTES_PER_DRAW;
  valuesWithoutTables.set(plan, isWorth ? 0 : total);
  return isWorth;
}

function obstacleTo(plan: Plan, backend: Backend, count: number): Obstacle | undefined {
  const { kernel } = backend;
  if (!plan.isRunnable || !backend.canRun(plan)) return "backend cannot run it";
  if (kernel === undefined && plan.length >= STEPS_PER_COSTLY * plan.costlySteps) return "mostly cheap steps";
  if (kernel === "wasm" && count < FEWEST_WASM_ROWS * (plan.rows?.width ?? 0)) return "too few rows";
  return areTablesWorthCopying(backend, plan, count) ? undefined : "tables not yet worth copying";
}

function isLarge(mixture: MixtureSize | undefined): boolean {
  return mixture !== undefined && (mixture.components > MOST_COMPONENTS || mixture.depth > DEEPEST_MIXTURE);
}

/** The fewest rows of a vector distribution that the kernels should get at once. */
export function fewestRows({ stage }: Rows): number {
  return stage === MULTINOMIAL ? FEWEST_MULTINOMIAL_ROWS : 0;
}

function breakEvenOf({ supply, base }: RoutedSource, law: Law): BreakEven {
  if (supply.breakEven !== undefined) return supply.breakEven;
  if (law.callsUser) return DENSITY_DRAWS;
  return base === 0 ? UNCACHED_DRAWS : law.slot === NO_SLOT ? CACHED_WORDS : CACHED_VALUES;
}

function planOrObstacle(source: RoutedSource, law: Law, count: number, channel: number): Plan | Obstacle {
  if (isLarge(law.derived.largestMixture)) return "large mixture";
  const plan = law.planFor(source.supply.isSequential, source.preset, channel);
  return plan === undefined ? "no steps" : (obstacleTo(plan, source.backend(), count) ?? plan);
}

/** The fastest way to make `count` values of a law, from `channel` on, and the reason for it. */
export function chooseRoute(source: RoutedSource, law: Law, count: number, channel: number): Route {
  const { recipe } = law;
  const { supply, backend } = source;
  if (recipe.kind === "passes" || recipe.kind === "copula")
    return { by: "passes", reason: "defined by passes", fill: recipe.fill };
  if (!isEnough(backend, breakEvenOf(source, law), count)) {
    const isCached = law.slot !== NO_SLOT && supply === POSITIONS && channel === 0;
    return { by: isCached ? "cache" : "draws", reason: "too few values" };
  }
  if (recipe.kind === "rows" && count < fewestRows(recipe.rows) * recipe.rows.width)
    return { by: "draws", reason: "too few rows" };

  // Filling part by part reads the same positions more than once, which a classic engine cannot do.
  const mayRepeat = !supply.isSequential && backend().kernel !== undefined;
  const fill = mayRepeat && recipe.kind === "steps" && !isLarge(recipe.mixture) ? recipe.byParts : undefined;
  const withoutPlan = (reason: Obstacle): Route => (fill ? { by: "passes", reason, fill } : { by: "draws", reason });

  const plan = planOrObstacle(source, law, count, channel);
  if (typeof plan === "string") return withoutPlan(plan);
  if (fill && plan.skipsTable && count >= SEPARATE_COMPONENTS)
    return { by: "passes", reason: "a part has a table", fill };
  return { by: "plan", reason: "backend is faster", plan };
}

/** The plan with which to fill a column of the cache of single draws, if the backend is faster at it. */
export function planForCache(source: RoutedSource, law: Law): Plan | undefined {
  const plan = source.supply.callsUser ? undefined : planOrObstacle(source, law, BLOCK, 0);
  return typeof plan === "string" ? undefined : plan;
}

/** The same decision for array work that has no law: shuffles, Sobol points and functions over arrays. */
export function isBackendFaster(source: BackendSource, breakEven: BreakEven, count: number, plan?: Plan): boolean {
  return isEnough(source, breakEven, count) && (plan === undefined || obstacleTo(plan, source(), count) === undefined);
}

/** For a function over arrays, given how many values it has been applied to so far. */
export function breakEvenOfMapping(isCostly: boolean, valuesSoFar: number): BreakEven {
  return isCostly ? COSTLY_CALLS : valuesSoFar < VALUES_BEFORE_PLANNING ? NEVER : CHEAP_CALLS;
}
