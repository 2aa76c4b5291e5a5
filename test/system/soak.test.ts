import { expect, test } from "vitest";
import { KERNELS, output } from "../support/index.js";

/** In 100,000 requests this is 17 bytes for each one after the first tenth. */
const LEVEL = 1.5e6;

function growthOver(requests, backend, leakedBytes) {
  const args = ["--expose-gc", "test/support/soak.js", `${requests}`, `${leakedBytes}`];
  const { live, aborted } = JSON.parse(output(process.execPath, args, { env: { TOPFLOOR_BACKEND: backend } }));
  expect(live).toHaveLength(10);
  expect(aborted).toBeGreaterThan(requests / 10);
  return Math.max(...live) - live[0];
}

test.each([KERNELS[0], "wasm", "js"])("live memory is level over 100,000 requests on %s", (backend) =>
  expect(growthOver(100_000, backend, 0)).toBeLessThan(LEVEL),
);

test("the soak sees a small leak", () => expect(growthOver(10_000, "auto", 64)).toBeGreaterThan(LEVEL));
