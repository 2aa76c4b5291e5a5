// Turns the compiler's output into dist/: ES modules and CommonJS, each for Node and for browsers, with source maps.
// Entry points share chunks, so that they share one Random class and load in a few files.
// With --brief it makes only what the command needs.
import { chmodSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { rollup } from "rollup";
import { dts } from "rollup-plugin-dts";
import { minify } from "terser";
import { packageNotices, pageNotices } from "./notices.js";

const IS_BRIEF = process.argv.includes("--brief");
const COMPILED = ".out/lib";
const ENTRIES = {
  index: `${COMPILED}/index.js`,
  compat: `${COMPILED}/compat/index.js`,
  d3: `${COMPILED}/compat/d3.js`,
  randn: `${COMPILED}/randn-entry.js`,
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
const withMaps = {
  name: "with-maps",
  load: (id) => ({ code: readFileSync(id, "utf8"), map: readFileSync(`${id}.map`, "utf8") }),
};

/** @type {import("rollup").Plugin} */
const withWasm = {
  name: "with-wasm",
  intro: ({ name }) => (name === "wasm" ? `const WASM_BASE64 = "${WASM.toString("base64")}";` : ""),
};

/**
 * Most of start-up is Node parsing the two shared chunks. They are minified without inlining, so that V8 sees the same
 * functions as in the source.
 * @type {import("rollup").Plugin}
 */
const shortened = {
  name: "shortened",
  async renderChunk(text, { name }) {
    if (name !== "base" && name !== "core") return null;
    const { code = "", map } = await minify(text, {
      compress: { inline: false, reduce_funcs: false, side_effects: false, top_retain: ["tracedFiles"] },
      module: true,
      toplevel: true,
      keep_classnames: true,
      mangle: { reserved: PUBLIC_NAMES },
      format: { ascii_only: true, preserve_annotations: true, semicolons: false },
      sourceMap: true,
    });
    return { code, map: String(map) };
  },
};

/** @param {import("rollup").RollupLog} warning */
function onwarn(warning) {
  throw new Error(warning.message);
}

/** @param {boolean} forBrowsers */
async function bundle(forBrowsers) {
  const external = [/^node:/, "commander"];
  const [esm, cjs] = ["esm", "cjs"].map((format) => `dist/${format}${forBrowsers ? "/browser" : ""}`);
  const graph = await rollup({
    input: forBrowsers ? ENTRIES : { ...ENTRIES, cli: `${COMPILED}/cli/main.js` },
    plugins: [withMaps, withWasm, !IS_BRIEF && shortened, forBrowsers && withoutNode],
    external,
    onwarn,
  });
  // "base" is all that topfloor/randn needs, and "core" is the rest of what topfloor needs.
  const chunks = { base: new Set([resolve(ENTRIES.randn)]), core: new Set([resolve(ENTRIES.index)]) };
  await graph.write({
    dir: esm,
    sourcemap: true,
    minifyInternalExports: true,
    outro: ({ name }) => (name === "base" && !forBrowsers ? FOR_TRACERS : ""),
    chunkFileNames: "shared-[name].js",
    manualChunks(id, { getModuleInfo }) {
      if (getModuleInfo(id)?.isEntry) return undefined;
      for (const [name, members] of Object.entries(chunks)) {
        for (const member of members) for (const next of getModuleInfo(member)?.importedIds ?? []) members.add(next);
        if (members.has(id)) return name;
      }
      return undefined;
    },
  });
  if (IS_BRIEF) return;
  // CommonJS is the same files, with other imports and exports.
  const input = Object.keys(ENTRIES).map((name) => `${esm}/${name}.js`);
  const copy = await rollup({ input, plugins: [withMaps, ownFileName], treeshake: false, external, onwarn });
  await copy.write({ dir: cjs, format: "cjs", sourcemap: true, preserveModules: true });
}

/** One set of the declarations that the public types need. Both copies of a class are then one type. */
async function declare() {
  const input = Object.fromEntries(Object.entries(ENTRIES).map(([name, path]) => [name, path.replace(/js$/, "d.ts")]));
  await (await rollup({ input, plugins: [dts()], logLevel: "silent" })).write({
    dir: "dist/cjs/types",
    chunkFileNames: "shared-[name].ts",
  });
  mkdirSync("dist/esm/types");
  for (const name in ENTRIES)
    writeFileSync(`dist/esm/types/${name}.d.ts`, `export * from "../../cjs/types/${name}.js";\n`);
}

rmSync("dist", { recursive: true, force: true });
await bundle(false);

chmodSync("dist/esm/cli.js", 0o755);

const { NORMAL_DENSITY, EXPONENTIAL_DENSITY } = await compiled("samplers/standard-densities.js");
const { computeLayers, DEFAULT_LAYERS, STORED } = await compiled("samplers/ziggurat.js");
for (const curve of [NORMAL_DENSITY, EXPONENTIAL_DENSITY]) {
  writeFileSync(`dist/${STORED[curve.id].file}`, computeLayers(curve, DEFAULT_LAYERS, STORED[curve.id].cut));
}

const { fileSealOf } = await compiled("host/node.js");
writeFileSync("dist/topfloor.wasm", WASM);
writeFileSync("dist/topfloor.wasm.seal", `${fileSealOf(WASM)}\n`);

// The report's script, with Observable Plot inside, so that users of the library need not install it.
const page = await build({
  entryPoints: [`${COMPILED}/cli/report/page/main.js`],
  outfile: "dist/report-page.js",
  bundle: true,
  minify: true,
  format: "iife",
  metafile: true,
  write: false,
});
const notices = pageNotices(page.metafile.outputs["dist/report-page.js"].inputs);
// The comment stands inside a script element, which some markup would end.
writeFileSync("dist/report-page.js", `/*!\n${notices.replace(/\*\/|<(?=[/!])/g, " ")}*/\n${page.outputFiles[0].text}`);
writeFileSync("THIRD-PARTY-NOTICES.txt", packageNotices(notices));

if (!IS_BRIEF) {
  await bundle(true);
  await declare();
  writeFileSync("dist/cjs/package.json", '{ "type": "commonjs", "sideEffects": ["**/wasm.js"] }\n');
}
