import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { pinnedValues, run, scratchFolder } from "../support/index.js";

const folder = scratchFolder();
const pin = (...names) => run(process.execPath, ["scripts/pin.js", ...names], { env: { PINNED_FOLDER: folder } });

test("npm run pin adds a file, edits none, and overrides a changed value only when it is named", () => {
  const { "Random.random": missing, "Random.seek": right, ...rest } = pinnedValues();
  const old = JSON.stringify({ ...rest, "Random.seek": "wrong" });
  writeFileSync(join(folder, "pinned.json"), old);
  expect(pin()).toMatchObject({ status: 1, stderr: expect.stringContaining("Random.seek") });
  expect(readdirSync(folder)).toEqual(["pinned.json"]);
  expect(pin("Random.seek").status).toBe(0);
  expect(JSON.parse(readFileSync(join(folder, "pinned-2.json"), "utf8"))).toEqual({
    "Random.random": missing,
    "Random.seek": right,
  });
  expect(readFileSync(join(folder, "pinned.json"), "utf8")).toBe(old);
});
