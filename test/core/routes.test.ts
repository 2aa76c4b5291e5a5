// Every fill goes by the route that the table says. parity.test.ts checks that the C++ core then really runs.
import * as topfloor from "topfloor";
import { expect, test } from "vitest";
import { backendSource } from "../../lib/backend/select.js";
import { lawOf } from "../../lib/distributions/distribution.js";
import { seededSource } from "../../lib/source/create.js";
import { chooseRoute } from "../../lib/source/route.js";
import { catalogue, ENGINES } from "../support/catalogue.js";
import { BACKENDS, KERNELS } from "../support/index.js";
import { expectedRoute } from "../support/routes.js";

const { affine, categorical, mixture, multinomial, multivariateNormal, normal } = topfloor;

function routeOf(distribution, count, backend = KERNELS[0], engine = ENGINES[0]) {
  const source = seededSource(engine, 1, backendSource(backend));
  const { by, reason } = chooseRoute(source, lawOf("test", distribution), count, 0);
  return `${by}: ${reason}`;
}

test.each(Object.entries(catalogue(topfloor)))("a long fill of %s goes as the table says", (name, distribution) => {
  for (const engine of ENGINES)
    for (const backend of BACKENDS)
      expect(routeOf(distribution, 10_000, backend, engine), `${engine} on ${backend}`).toBe(
        expectedRoute(name, engine, backend),
      );
});

test("a short fill stays in JavaScript", () => {
  expect([5, 6].map((count) => routeOf(normal(), count))).toEqual(["cache: too few values", "plan: backend is faster"]);
  expect(routeOf(normal(), 500, "js")).toBe("cache: too few values");
  expect(routeOf(normal(), 60, KERNELS[0], "mt19937")).toBe("draws: too few values");
  expect(routeOf(multinomial({ n: 9, weights: [1, 2, 3] }), 21)).toBe("draws: too few rows");
  expect(routeOf(multivariateNormal({ covariance: [1, 0, 0, 1] }), 6, "wasm")).toBe("draws: too few rows");
});

test("a large mixture goes draw by draw, and a model around it part by part", () => {
  const [small, large] = [8, 9].map((length) => mixture({ components: Array.from({ length }, () => normal()) }));
  expect(routeOf(small, 1000)).toBe("plan: backend is faster");
  expect(routeOf(large, 1000)).toBe("draws: large mixture");
  expect(routeOf(affine({ distribution: large, scale: 2 }), 1000)).toBe("passes: large mixture");
  expect(routeOf(mixture({ components: [large, 0] }), 1000)).toBe("passes: large mixture");
});

test("WebAssembly gets a large table once enough values have been drawn without it", () => {
  const table = categorical({ weights: new Array(10_000).fill(1) });
  expect(new Set(Array.from({ length: 10 }, () => routeOf(table, 100, "wasm")))).toEqual(
    new Set(["draws: tables not yet worth copying", "plan: backend is faster"]),
  );
});
