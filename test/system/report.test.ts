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

function openModel(model, ...args) {
  writeFileSync(join(folder, "model.json"), JSON.stringify({ name: "joint", ...model }));
  return open("--model", "model.json", "--seed", "1", ...args);
}

const KINDS = [
  { name: "logNormal" },
  { name: "poisson", mean: 3 },
  15,
  { name: "mixture", components: [0, { name: "pareto", shape: 2 }] },
];
const SECTIONS = [
  "The total",
  "Its histogram",
  "Its cumulative curve",
  "What drives the total",
  "Figures",
  "Each variable",
  "Correlations",
];

test.each([3, 200])(
  "the report of %i variables draws each, and no label is cut off or lies on another",
  async (size) => {
    const marginals = Array.from({ length: size }, (_, i) => KINDS[i % KINDS.length]);
    const names = marginals.map((_, i) => `Risk ${i}${i === 1 ? ", whose name goes on and on and on" : ""}`);
    const page = await openModel({ marginals, names, correlation: 0.3 }, "--sobol");
    const [varying, section] = [size - Math.round(size / 4), (i) => page.locator("section").nth(i)];
    expect(await page.locator("h2").allTextContents()).toEqual(SECTIONS);
    expect(await section(1).textContent()).toMatch(/5%: .*50%: .*95%: /);
    expect(await section(3).locator("rect").count()).toBe(2 * varying);
    expect(await section(5).locator("h3").allTextContents()).toEqual(names);
    expect(await section(5).locator("svg").count()).toBe(varying);
    expect(await section(6).locator("h3").allTextContents()).toEqual(["In the model", "In the sample, by rank"]);
    const clashes = await page.locator("section svg:visible").evaluateAll((charts) =>
      charts.flatMap((chart) => {
        const frame = chart.closest("section").getBoundingClientRect();
        const labels = [...chart.querySelectorAll("text")].map((text) => [
          text.textContent,
          text.getBoundingClientRect(),
        ]);
        const isOn = (a, b) =>
          a.left + 3 < b.right && b.left + 3 < a.right && a.top + 3 < b.bottom && b.top + 3 < a.bottom;
        const isCut = ({ left, right }) => left < frame.left - 12 || right > frame.right + 12;
        return labels
          .filter(([, a], i) => isCut(a) || labels.slice(0, i).some(([, b]) => isOn(a, b)))
          .map(([text]) => text);
      }),
    );
    expect(clashes).toEqual([]);
  },
);

test.each([
  ["dirichlet --alpha 1,2,0", true],
  ["multinomial --n 9 --weights 1,2,3", true],
  ["multivariateNormal --covariance 1,0.5;0.5,1", true],
  ["multivariateNormal --covariance 1,0;0,0", false],
  ["joint --marginals [1,2]", false],
])("the report of %s draws, with correlations only if the variables depend on each other", async (flags, depend) => {
  const headings = await (await open(...flags.split(" "))).locator("h2").allTextContents();
  expect(headings).toEqual(expect.arrayContaining(["The total", "Each variable"]));
  expect(headings.includes("Correlations")).toBe(depend);
});

test("names stay text", async () => {
  const names = ['</script><img src=x onerror="console.log(1)">', "<!-- $& __proto__"];
  const page = await openModel({ marginals: [{ name: "normal" }, { name: "normal" }], names, description: names[0] });
  expect(await page.locator(".about").textContent()).toBe(names[0]);
  expect((await page.locator("h3").allTextContents()).slice(0, 2)).toEqual(names);
  expect(await page.locator("img").count()).toBe(0);
});
