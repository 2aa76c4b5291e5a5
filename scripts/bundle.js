// Turns the compiler's output into dist/: ES modules and CommonJS, each for Node and for browsers.
// Entry points share chunks, so that they share one Random class and load in a few files.
import { chmodSync, cpSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build, transform } from "esbuild";
import { rollup } from "rollup";
import { minify } from "terser";
import { withConstantBindings } from "./constant-bindings.js";

const COMPILED = ".out/lib";
const ENTRIES = {
  index: `${COMPILED}/index.js`,
  compat: `${COMPILED}/compat/index.js`,
  d3: `${COMPILED}/compat/d3.js`,
  stats: `${COMPILED}/stats/index.js`,
  wasm: `${COMPILED}/wasm.js`,
};
/** @param {string} path */
const compiled = (path) => import(pathToFileURL(resolve(COMPILED, path)).href);
const PUBLIC_NAMES = Object.keys(await compiled("index.js"));
const WASM = readFileSync("native/topfloor.wasm");

/** @type {import("rollup").Plugin} */
const withoutNode = {
  name: "without-node",
  resolveId: (source) => (source.endsWith("/node.js") ? resolve(`${COMPILED}/host/browser.js`) : null),
};

/** @type {import("rollup").Plugin} */
const ownFileName = {
  name: "own-file-name",
  // The code falls back on __filename. Rollup's own stand-ins would take Jest's jsdom for a browser.
  resolveImportMeta: (_property, { format }) => (format === "cjs" ? "undefined" : null),
};

// File tracers follow these paths, and so deploy the files that are read by computed ones. @vercel/nft follows any
// path from __dirname, and Turbopack only one that is joined or read. Nothing calls the function.
const TRACED = [
  "../../prebuilds",
  "../topfloor.wasm",
  "../topfloor.wasm.seal",
  "../normal-layers.f64",
  "../exponential-layers.f64",
];
const FOR_TRACERS = `function tracedFiles() { return [${TRACED.map((path) => `require("node:path").join(__dirname, "${path}")`).join(", ")}]; }`;

/** @type {import("rollup").Plugin} */
const finish = {
  name: "finish",
  async renderChunk(code, { name }) {
    const { code: text, define } = name === "core" ? withConstantBindings(code) : { code, define: {} };
    return (
      await transform(text, { minifySyntax: true, define: { ...define, WASM_BASE64: `"${WASM.toString("base64")}"` } })
    ).code;
  },
};

/**
 * Most of start-up is Node reading the core. Only names and spaces go, so V8 compiles what the compiler wrote.
 * @type {import("rollup").Plugin}
 */
const shortened = {
  name: "shortened",
  async renderChunk(code, { name }, { format }) {
    if (name !== "core") return null;
    const options = { compress: false, module: format === "es", toplevel: true, keep_classnames: true };
    const mangle = { reserved: PUBLIC_NAMES };
    const { code: text } = await minify(code, {
      ...options,
      mangle,
      format: { ascii_only: true, preserve_annotations: true, semicolons: false },
    });
    return text;
  },
};

/**
 * @param {"esm" | "cjs"} format
 * @param {boolean} forBrowsers
 */
async function bundle(format, forBrowsers) {
  const input = format === "esm" && !forBrowsers ? { ...ENTRIES, cli: `${COMPILED}/cli/main.js` } : ENTRIES;
  const graph = await rollup({
    input,
    external: [/^node:/, "commander"],
    plugins: forBrowsers ? [withoutNode, finish] : [ownFileName, finish, shortened],
    onwarn(warning) {
      throw new Error(warning.message);
    },
  });
  const core = new Set([resolve(ENTRIES.index)]);
  await graph.write({
    dir: `dist/${format}${forBrowsers ? "/browser" : ""}`,
    format,
    minifyInternalExports: true,
    outro: ({ name }) => (name === "core" && !forBrowsers ? FOR_TRACERS : ""),
    chunkFileNames: "shared-[name].js",
    manualChunks(id, { getModuleInfo }) {
      for (const member of core) for (const imported of getModuleInfo(member)?.importedIds ?? []) core.add(imported);
      return core.has(id) && !getModuleInfo(id)?.isEntry ? "core" : undefined;
    },
  });
}

rmSync("dist", { recursive: true, force: true });
for (const format of /** @type {const} */ (["esm", "cjs"])) {
  await bundle(format, false);
  await bundle(format, true);
  cpSync(COMPILED, `dist/${format}/types`, {
    recursive: true,
    filter: (path) => (statSync(path).isDirectory() ? !path.endsWith("cli") : path.endsWith(".d.ts")),
  });
}
writeFileSync("dist/cjs/package.json", '{ "type": "commonjs", "sideEffects": ["**/wasm.js"] }\n');

chmodSync("dist/esm/cli.js", 0o755);

const { NORMAL_CURVE, EXPONENTIAL_CURVE } = await compiled("samplers/curves.js");
const { computeLayers, DEFAULT_LAYERS, STORED } = await compiled("samplers/ziggurat.js");
for (const curve of [NORMAL_CURVE, EXPONENTIAL_CURVE]) {
  writeFileSync(`dist/${STORED[curve.id].file}`, computeLayers(curve, DEFAULT_LAYERS, STORED[curve.id].cut));
}

const { sealOf } = await compiled("host/seal.js");
writeFileSync("dist/topfloor.wasm", WASM);
writeFileSync("dist/topfloor.wasm.seal", `${sealOf(WASM)}\n`);

// The report's script, with Observable Plot inside, so that users of the library need not install it.
await build({
  entryPoints: [`${COMPILED}/cli/report/page.js`],
  outfile: "dist/report-page.js",
  bundle: true,
  minify: true,
  format: "iife",
});
