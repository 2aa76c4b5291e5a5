// The licence notices of others' code in the package. Those of npm packages are read from what the bundler included;
// those of the compilers' runtimes, and of the programs whose methods the library follows, are in scripts/notices/.
import { readdirSync, readFileSync } from "node:fs";

/**
 * @param {string} title
 * @param {string} text
 * @returns {string}
 */
function section(title, text) {
  return `${title}\n${"=".repeat(Math.min(title.length, 120))}\n\n${text.trim()}\n`;
}

/**
 * A file of scripts/notices/, whose first line is its title.
 * @param {string} name
 * @returns {string}
 */
function kept(name) {
  const [title, ...lines] = readFileSync(new URL(`notices/${name}.txt`, import.meta.url), "utf8").split("\n");
  return section(title, lines.join("\n"));
}

/**
 * One section for each distinct text. Throws for a package that has no licence file.
 * @param {Iterable<string>} folders
 * @param {string} where
 * @returns {string[]}
 */
function ofPackages(folders, where) {
  /** @type {Map<string, string[]>} */
  const byText = new Map();
  for (const folder of [...folders].sort()) {
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
    if (files.length === 0) throw new Error(`${folder} is bundled, and has no licence file to go with it`);
    const text = files.map((file) => readFileSync(`${folder}/${file}`, "utf8")).join("\n");
    byText.set(text, [...(byText.get(text) ?? []), folder.replace(/.*node_modules\//, "")]);
  }
  return [...byText].map(([text, names]) => section(`${names.join(", ")}, ${where}`, text));
}

/**
 * The notices that the report's script must carry, given esbuild's account of the inputs that are in it.
 * @param {Record<string, { bytesInOutput: number }>} inputs
 * @returns {string}
 */
export function pageNotices(inputs) {
  const files = Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0);
  const folders = new Set(files.flatMap((file) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
  const sections = ofPackages(folders, "in the report's script");
  if (files.some((file) => /lib\/math\/(elementary|trigonometry)/.test(file))) sections.push(kept("fdlibm"));
  if (sections.some((text) => text.includes("Apache License"))) sections.push(kept("apache"));
  return sections.join("\n\n");
}

/**
 * @param {string} page The notices of the report's script.
 * @returns {string}
 */
export function packageNotices(page) {
  const headers = ofPackages(["node_modules/node-addon-api", "node_modules/node-api-headers"], "in the addons");
  const followed = ofPackages(
    ["node_modules/d3-random"],
    "whose functions and choice of algorithms topfloor/d3 follows",
  );
  const others = ["fdlibm", "mt19937ar", "numpy", "seed-sequence", "r", "mingw", "zig", "wasi", "llvm", "apache"]
    .map(kept)
    .filter((text) => !page.includes(text));
  return [
    "topfloor holds the following work of others. Its own licence is in LICENSE.\n",
    ...headers,
    ...followed,
    ...others,
    page,
  ].join("\n\n");
}
