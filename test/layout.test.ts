// Imports point down the list of folders on the architecture page.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./support/index.js";

const textOf = (path) => readFileSync(join(ROOT, path), "utf8");
const LAYERS = textOf("docs/architecture.md")
  .match(/^\| `lib\/.*?\|/gm)
  .map((cell) => cell.match(/lib\/[^`]*/g));
const layerOf = (path) => LAYERS.findIndex((names) => names.some((name) => path.startsWith(name)));
const FILES = readdirSync(join(ROOT, "lib"), { recursive: true })
  .filter((name) => name.endsWith(".ts"))
  .map((name) => `lib/${name}`);

test("the page has a place for every file", () => expect(FILES.filter((file) => layerOf(file) < 0)).toEqual([]));

test("no file runs code from a folder above its own", () => {
  const imports = FILES.flatMap((file) =>
    [...textOf(file).matchAll(/^(?:import|export) (?!type )[^;]*?from "(\..*)\.js";/gm)].map(([, path]) => [
      file,
      `${join(dirname(file), path)}.ts`,
    ]),
  );
  expect(imports.length).toBeGreaterThan(FILES.length);
  expect(imports.filter(([file, imported]) => layerOf(imported) < layerOf(file))).toEqual([]);
});
