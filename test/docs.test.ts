// Runs every example in the docs. A console.log's trailing comment is its expected output.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { CLI, output, ROOT, runModule, scratchFolder } from "./support/index.js";

const folder = scratchFolder();
const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(join(ROOT, page), "utf8");
const captured = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);

describe.each(PAGES)("%s", (page) => {
  const text = textOf(page);

  for (const [i, code] of captured(text, /```js\n(.*?)```/gs).entries()) {
    test(`example ${i + 1} prints what it says`, () => {
      const expected = captured(code, /^console\.log.*\/\/ (.*)$/gm).map((line) => `${line}\n`);
      expect(runModule(code, { env: { NO_COLOR: "1" } })).toBe(expected.join(""));
    });
  }

  for (const line of captured(text, /^npx topfloor (.*)$/gm)) {
    test(`topfloor ${line} succeeds`, () => {
      const printed = output(process.execPath, [CLI, ...line.split(" ")], { cwd: folder });
      const [file] = captured(line, /-o (\S+)/g);
      expect((file === undefined ? printed : readFileSync(join(folder, file))).length).toBeGreaterThan(0);
    });
  }

  test("its links lead somewhere", () => {
    for (const link of captured(text, /\]\((?!https:)([^)]+)\)/g)) {
      const [file, anchor] = link.split("#");
      const target = file === "" ? page : join(dirname(page), file);
      expect(existsSync(join(ROOT, target)), link).toBe(true);
      if (anchor)
        expect(
          captured(textOf(target), /^#+ (.*)$/gm).map((heading) => heading.toLowerCase().replaceAll(" ", "-")),
        ).toContain(anchor);
    }
  });
});
