import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished, test } from "vitest";
import { output, ROOT } from "../support/index.js";

test("the job prices the option, with the same bits in process and on any pool", () => {
  const price = (name, ...flags) =>
    output(process.execPath, [`.out/examples/${name}.js`, "--shards", "12", "--paths", "65536", ...flags]);
  const text = price("in-process");
  const { price: estimate, standardError, exact } = JSON.parse(text);
  expect(Math.abs(estimate - exact)).toBeLessThan(4.4 * standardError);
  // Plain draws of as many paths leave 0.007.
  expect(standardError).toBeLessThan(0.001);
  for (const workers of ["1", "3"]) expect(price("piscina", "--workers", workers)).toBe(text);
});

test("the server replays a request from its id", async () => {
  const server = spawn(process.execPath, [".out/examples/server.js"], {
    cwd: ROOT,
    env: { ...process.env, PORT: "0" },
  });
  onTestFinished(() => server.kill());
  const url = String((await once(server.stdout, "data"))[0]).trim();
  const get = async (query = "") => (await fetch(url + query)).json();
  const [first, second] = [await get(), await get()];
  expect(second.heights).not.toEqual(first.heights);
  expect(await get(`?id=${first.id}`)).toEqual(first);
});
