// Others' licence notices travel with their code.
import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { pageNotices } from "../../scripts/notices.js";
import { CLI, output, ROOT, scratchFolder } from "../support/index.js";

const textOf = (path) => readFileSync(join(ROOT, path), "utf8");
const NOTICES = textOf("THIRD-PARTY-NOTICES.txt");
const folder = scratchFolder();

test("the package and a written report hold the licence of each npm package in the report's script", async () => {
  const entryPoints = [join(ROOT, ".out/lib/cli/report/page/main.js")];
  const { outputFiles } = await build({ entryPoints, absWorkingDir: ROOT, bundle: true, write: false });
  // Without minifying, esbuild names each file above its code.
  const packages = new Set(outputFiles[0].text.match(/(?<=^ *\/\/ )node_modules\/(@[^/]+\/)?[^/]+/gm));
  expect(packages).toContain("node_modules/d3-scale-chromatic");
  const report = output(process.execPath, [CLI, "report", "-n", "100", "-o", "-"]);
  for (const name of packages)
    for (const text of [NOTICES, report]) expect(text.includes(textOf(`${name}/LICENSE`).trim()), name).toBe(true);
  expect(report).toContain("END OF TERMS AND CONDITIONS");
});

test("a package that is bundled without a licence fails the build", () => {
  mkdirSync(join(folder, "node_modules/bare"), { recursive: true });
  expect(() => pageNotices({ [`${folder}/node_modules/bare/index.js`]: { bytesInOutput: 1 } })).toThrow(
    /bare is bundled, and has no licence/,
  );
});

test("the library itself bundles no npm package", () => {
  const maps = readdirSync(join(ROOT, "dist"), { recursive: true }).filter((file) => file.endsWith(".map"));
  const sources = maps.flatMap((file) => JSON.parse(textOf(`dist/${file}`)).sources);
  expect(sources.length).toBeGreaterThan(100);
  expect(sources.filter((source) => source.includes("node_modules"))).toEqual([]);
});

test.each([
  "Sun Microsystems",
  "mingw-w64 project",
  "Lucent",
  "Lockless",
  "Rich Felker",
  "LLVM Exceptions",
  "Zig contributors",
  "Node.js API collaborators",
])("the package has the notice of %s, for the binaries", (holder) => expect(NOTICES.includes(holder)).toBe(true));

test.each([
  "Makoto Matsumoto and Takuji Nishimura",
  "NumPy Developers",
  "Melissa E. O'Neill",
  "topfloor/d3 follows",
  "69069",
])("the package has the notice of %s, whose method it follows", (holder) =>
  expect(NOTICES.includes(holder)).toBe(true),
);
