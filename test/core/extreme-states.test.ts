// Engine states that a seed would never give, but that a saved state may hold. Every backend must still agree.
import * as topfloor from "topfloor";
import { normal, Random } from "topfloor";
import { rRandom } from "topfloor/compat";
import { expect, test } from "vitest";
import { catalogue, widthOf } from "../support/catalogue.js";
import { BACKENDS, CORES, expectSameBits } from "../support/index.js";

/** A Mersenne Twister whose state is all zeros but for one word. Its first many thousand outputs are mostly 0. */
function sparse(engine, at, word, backend) {
  const saved = new Random(1, { engine }).toJSON();
  const state = saved.state.map((_, i) => (i === at ? word : 0));
  return Random.fromJSON({ ...saved, state }, { backend });
}

test("a Student's t gets through a long run of rejections", () => {
  for (const backend of BACKENDS)
    expect(sparse("mt19937-64", 3, 32, backend).fill(new Float64Array(100), topfloor.studentT({ df: 5 }))[1]).toBe(
      0.5113183214364576,
    );
});

test.each(Object.entries(catalogue(topfloor)).filter(([name]) => name !== "rejection"))(
  "%s: backends agree on sparse states",
  (_, distribution) => {
    for (const [engine, at, word] of [
      ["mt19937-64", 3, 32],
      ["mt19937", 1, 1],
      ["mt19937-64", 622, 2 ** 31],
    ]) {
      const fill = (backend) => {
        const rng = sparse(engine, at, word, backend);
        return [rng.fill(new Float64Array(130 * widthOf(distribution)), distribution), rng.toJSON()];
      };
      const [expected, state] = fill("js");
      expect(expected.some(Number.isNaN)).toBe(false);
      for (const backend of CORES) {
        const [values, after] = fill(backend);
        expectSameBits(values, expected, `${engine} on ${backend}`);
        expect(after).toEqual(state);
      }
    }
  },
);

test.each(BACKENDS)("R's normal is finite when both outputs are 0xffffffff, on %s", (backend) => {
  // This word is tempered to 0xffffffff.
  const saved = { ...rRandom(1).toJSON(), state: [...new Array(624).fill(0x12dd9bb3), 0] };
  const start = () => Random.fromJSON(saved, { backend });
  expect(start().uint32()).toBe(0xffffffff);
  // qnorm(1 - 2^-53) in R.
  for (const z of [start().normal(), start().fill(new Float64Array(200), normal())[0]])
    expect(z).toBeCloseTo(8.209536151601386, 13);
});
