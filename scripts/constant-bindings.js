// V8 compiles in a module's `const` bindings, but loads and checks a declared function, or anything that the
// module exports, at every use. And each use of a named number costs bytecode, of which it inlines only so much.
// Rewriting a chunk's top level to avoid all three speeds up single draws.
import { parseAst } from "rollup/parseAst";

/**
 * Declared functions become constants at the top, and exports go through copies. Named numbers are taken out, for
 * esbuild to `define`.
 * @param {string} code
 * @returns {{ code: string, define: Record<string, string> }}
 */
export function withConstantBindings(code) {
  /** @type {[string[], string[], string[]]} */
  const [head, functions, rest] = [[], [], []];
  /** @type {Record<string, string>} */
  const define = {};
  let from = 0;
  for (const node of parseAst(code).body) {
    const { start, end } = /** @type {{ start: number, end: number }} */ (/** @type {unknown} */ (node));
    const text = code.slice(from, end);
    const number = /^const ([A-Z][A-Z_\d$]*) = (\d[\w.]*(?<!n));$/.exec(code.slice(start, end));
    from = end;
    if (number !== null) {
      define[number[1]] = String(Number(number[2].replaceAll("_", "")));
    } else if (node.type === "FunctionDeclaration" && !node.generator && !node.async) {
      functions.push(
        `const ${node.id.name} = ${code.slice(start, end).replace(`function ${node.id.name}`, "function")};`,
      );
    } else if (node.type === "ExportNamedDeclaration" && !node.source && !node.declaration) {
      const names = node.specifiers.map(({ local, exported }) =>
        [local, exported].map((name) => ("name" in name ? name.name : "")),
      );
      rest.push(...names.map(([local], i) => `var $export${i} = ${local};`));
      rest.push(`export { ${names.map(([, exported], i) => `$export${i} as ${exported}`).join(", ")} };`);
    } else {
      (node.type === "ImportDeclaration" || "directive" in node ? head : rest).push(text);
    }
  }
  return { code: [...head, ...functions, ...rest].join("\n"), define };
}
