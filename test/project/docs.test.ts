// Runs and type-checks every example in the docs. A console.log's trailing comment is its expected output.
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { CLI, output, ROOT, run, scratchFolder } from "../support/index.js";

const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(join(ROOT, page), "utf8");
const captured = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);
const examplesOf = (page) =>
  captured(textOf(page), /```js\n(.*?)```/gs).map((code, i) => [`${basename(page, ".md")}-${i + 1}`, code]);

// A user's project, with the files that the docs name.
const folder = scratchFolder();
mkdirSync(join(folder, "node_modules"));
symlinkSync(ROOT, join(folder, "node_modules/topfloor"), "junction");
for (const name of ["@types", "d3-array"])
  symlinkSync(join(ROOT, "node_modules", name), join(folder, "node_modules", name), "junction");
for (const page of PAGES)
  for (const [, name, text] of textOf(page).matchAll(/```(?:json|csv) (\S+)\n(.*?)```/gs))
    writeFileSync(join(folder, name), text);

test("the examples are strict TypeScript too, apart from their parameters' types, and a wrong one is seen", () => {
  const wrong = ["wrong", 'import { normal } from "topfloor"; normal({ sigma: 1 });'];
  const files = [...PAGES.flatMap(examplesOf), wrong].map(([name, code]) => {
    writeFileSync(join(folder, `${name}.mts`), code);
    return `${name}.mts`;
  });
  const flags = "--noEmit --strict --noImplicitAny false --module nodenext --skipLibCheck --types node".split(" ");
  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  const errors = run(process.execPath, [tsc, ...flags, ...files], { cwd: folder }).stdout;
  expect(errors.trim().split("\n")).toEqual([expect.stringMatching(/^wrong\.mts.*'sigma'/)]);
});

describe.each(PAGES)("%s", (page) => {
  const text = textOf(page);

  for (const [name, code] of examplesOf(page)) {
    test(`${name} prints what it says`, () => {
      const expected = captured(code, /^ *console\.log.*\/\/ (.*)$/gm).map((line) => `${line}\n`);
      writeFileSync(join(folder, `${name}.mjs`), code);
      const printed = output(process.execPath, [`${name}.mjs`], { cwd: folder, env: { NO_COLOR: "1" } });
      expect(printed).toBe(expected.join(""));
    });
  }

  // The benchmark's are slow, and run in system/cli-bench.test.ts.
  for (const line of captured(text, /^npx topfloor (?!bench)(.*)$/gm)) {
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
          captured(textOf(target), /^#+ (.*)$/gm).map((heading) =>
            heading.toLowerCase().replaceAll(" ", "-").replaceAll("/", ""),
          ),
        ).toContain(anchor);
    }
  });
});
