/** `node chromium.js <case> <backend>` prints the ns that a value of a fill takes in Chromium. */
import { execFileSync } from "node:child_process";
import { build } from "esbuild";
import { chromium } from "playwright-core";

const DISTRIBUTIONS: Readonly<Record<string, string>> = {
  normal: "t.normal()",
  gamma: "t.gamma({ shape: 2.5 })",
  vectors: "t.multivariateNormal({ covariance: Array.from({ length: 1e4 }, (_, i) => (i % 101 === 0 ? 1 : 0.5)) })",
};
const [name, backend] = process.argv.slice(2);
// A page's clock is coarse, so each timing is of ten fills.
const contents = `import "topfloor/wasm"; import * as t from "topfloor";
  const [rng, out, distribution] = [new t.Random(1, { backend: "${backend}" }), new Float64Array(65_500), ${DISTRIBUTIONS[name]}];
  const times = Array.from({ length: 21 }, () => {
    const start = performance.now();
    for (let i = 0; i < 10; i++) rng.fill(out, distribution);
    return ((performance.now() - start) * 1e5) / out.length;
  });
  globalThis.figure = Math.min(...times);`;

const { outputFiles } = await build({ stdin: { contents, resolveDir: process.cwd() }, bundle: true, write: false });
const executablePath = execFileSync("sh", ["-c", "command -v chromium || command -v chromium-browser"])
  .toString()
  .trim();
const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-background-networking"] });
try {
  const page = await browser.newPage();
  await page.addScriptTag({ content: outputFiles[0].text });
  console.log(await page.evaluate("figure"));
} finally {
  await browser.close();
}
