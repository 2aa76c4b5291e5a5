// Node spends over a millisecond on each file that it loads, and on each name that it links. So for Node, index.js is
// the whole core, and the other entry points get the core's inner names from it, through a small shared-core.js.
import { readFileSync, writeFileSync } from "node:fs";
import { minify } from "terser";

const KEY = 'Symbol.for("topfloor.core")';

/**
 * @param {string} text
 * @param {RegExp} pattern
 * @returns {string[][]} each match's groups
 */
function pairsIn(text, pattern) {
  return [...text.matchAll(pattern)].map(([, first, second]) => [first, second ?? first]);
}

/**
 * @param {string} folder
 * @param {"esm" | "cjs"} format
 */
export async function mergeCoreIntoIndex(folder, format) {
  const [core, index] = ["shared-core", "index"].map((name) => readFileSync(`${folder}/${name}.js`, "utf8"));
  const isModule = format === "esm";
  const list = isModule ? /\nexport \{([^}]*)\};/ : /\nexports\.[\s\S]*$/;
  const exported = list.exec(core)?.[0] ?? "";
  /** The core's own name for each that it exports. */
  const inner = new Map(
    isModule
      ? pairsIn(exported, /([\w$]+) as ([\w$]+)/g).map(([copy, name]) => [
          name,
          new RegExp(`\\${copy} = ([\\w$.]+)`).exec(core)?.[1],
        ])
      : pairsIn(exported, /exports\.([\w$]+) = ([\w$.]+)/g).map(([name, own]) => [name, own]),
  );
  const outer = isModule
    ? pairsIn(/\{([^}]*)\}/.exec(index)?.[1] ?? "", /([\w$]+)(?: as ([\w$]+))?/g)
    : pairsIn(index, /exports\.([\w$]+) = \w+\.([\w$]+)/g).map((pair) => pair.reverse());
  const all = `() => ({ ${[...inner].map(([name, own]) => `${name}: ${own}`).join(", ")} })`;
  // On `backend`, so that a bundle without it still leaves out what it does not use.
  const publicValue = (/** @type {string[]} */ [name, publicName]) =>
    publicName === "backend"
      ? `/* @__PURE__ */ Object.defineProperty(${inner.get(name)}, ${KEY}, { value: ${all} })`
      : inner.get(name);
  const exports = isModule
    ? `var ${outer.map((pair, i) => `$public${i} = ${publicValue(pair)}`).join(", ")};
       export { ${outer.map(([, name], i) => `$public${i} as ${name}`).join(", ")} };`
    : outer.map((pair) => `exports.${pair[1]} = ${publicValue(pair)};`).join("\n");
  const body = core.replace(list, "").replace(/\nvar \$export0 = [^;]*;/, "");
  const { code } = await minify(`${body}\n${exports}`, {
    compress: false,
    module: isModule,
    toplevel: true,
    keep_classnames: true,
    mangle: { reserved: outer.map(([name]) => String(inner.get(name))) },
    format: { ascii_only: true, preserve_annotations: true, semicolons: false },
  });
  writeFileSync(`${folder}/index.js`, `${code}\n`);
  writeFileSync(
    `${folder}/shared-core.js`,
    isModule
      ? `import { backend as $own } from "./index.js";\nexport const { ${[...inner.keys()].join(", ")} } = $own[${KEY}]();\n`
      : `"use strict";\nmodule.exports = require("./index.js").backend[${KEY}]();\n`,
  );
}
