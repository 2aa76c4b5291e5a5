import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, expect, test } from "vitest";
import { CLI, output, scratchFolder } from "../support/index.js";
import { launchChromium } from "./support.js";

const folder = scratchFolder();
const browser = await launchChromium();
afterAll(() => browser.close());

async function open(...args) {
  output(process.execPath, [CLI, "report", "-n", "50000", "-o", "report.html", ...args], { cwd: folder });
  const page = await browser.newPage();
  const trouble = [];
  page.on("pageerror", (error) => trouble.push(error.message));
  page.on("console", (message) => trouble.push(message.text()));
  page.on("request", (request) => request.url().startsWith("file:") || trouble.push(request.url()));
  await page.goto(pathToFileURL(join(folder, "report.html")).href);
  expect(trouble).toEqual([]);
  return page;
}

writeFileSync(join(folder, "arcsine.mjs"), "export default (x) => 1 / Math.sqrt(x * (1 - x));");

test.each([
  ["normal --layers 32", "The ziggurat's 32 layers", 4],
  ["exponential --method etf --layers 64", "The skyline of 64 cells", 4],
  ["normal --method marsaglia --engine shr3", "The ziggurat's 128 layers", 4],
  ["--pdf arcsine.mjs --support 0,1", expect.stringMatching(/The skyline of 20\d\d cells/), 4],
  ["poisson --mean 4", "Method", 3],
  ["cauchy", "Method", 3],
])("the report of %s draws its plots offline", async (flags, method, plots) => {
  const page = await open(...flags.split(" "), "--seed", "1");
  expect(await page.locator("h2").allTextContents()).toEqual(["Histogram", "Q–Q plot", "Tails", method]);
  const marks = await page
    .locator("section")
    .evaluateAll((sections) => sections.map((section) => section.querySelectorAll("circle, rect").length));
  expect(marks.filter((count) => count > 10)).toHaveLength(plots);
  expect(await page.locator("table").last().textContent()).toMatch(/mean.*sd.*skewness.*kurtosis/);
});

test("text from the user stays text", async () => {
  const text = '</script><img src=x onerror="console.log(1)"><!-- $& \u2028';
  const page = await open("normal", "--title", text, "--seed", text);
  expect(await page.locator("h1").textContent()).toBe(text);
  expect(await page.locator("table").first().textContent()).toContain(text);
  expect(await page.locator("img").count()).toBe(0);
});
