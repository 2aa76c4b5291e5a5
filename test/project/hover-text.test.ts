// What an editor shows for the published types: everything public has a doc comment, and its examples are right.
import { join } from "node:path";
import * as topfloor from "topfloor";
import * as compat from "topfloor/compat";
import * as stats from "topfloor/stats";
import ts from "typescript";
import { expect, test } from "vitest";
import { ROOT } from "../support/index.js";

const files = ["index", "randn", "stats", "compat", "d3"].map((name) => join(ROOT, `dist/cjs/types/${name}.d.ts`));
const program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, types: [], noLib: true });
const checker = program.getTypeChecker();
const isPublic = (member) =>
  !(member.name && ts.isPrivateIdentifier(member.name)) &&
  !(ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Private);

/** Each export and each member of an exported class, with one entry for each overload. */
const declared = files
  .flatMap((file) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))))
  .flatMap((symbol) =>
    (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol).declarations.flatMap((node) => [
      [symbol.name, node],
      ...(ts.isClassDeclaration(node) ? node.members.filter(isPublic) : []).map((member) => [
        `${symbol.name}.${member.name?.text ?? "constructor"}`,
        member,
      ]),
    ]),
  )
  .map(([name, node]) => {
    const doc = ts.getJSDocCommentsAndTags(node).findLast(ts.isJSDoc);
    const example = doc?.tags?.find(({ tagName }) => tagName.text === "example")?.comment;
    return { name, node, text: ts.getTextOfJSDocComment(doc?.comment) ?? "", example };
  });

test("every export and method has a doc comment", () => {
  expect(declared.map(({ name }) => name)).toEqual(expect.arrayContaining(["Random.gamma", "Seed", "randomBeta"]));
  expect(declared.filter(({ text }) => text.length < 15).map(({ name }) => name)).toEqual([]);
});

test("each direct call names its parameters and says which have defaults", () => {
  const direct = declared.filter(({ name }) => name.startsWith("Random.") && name.slice(7) in topfloor);
  expect(direct.length).toBeGreaterThan(25);
  for (const { name, node, text } of direct)
    for (const parameter of node.parameters) {
      expect(text, name).toMatch(new RegExp(`\\b${parameter.name.text}\\b`));
      if (parameter.questionToken) expect(text, name).toContain("default");
    }
});

test("the main ones have examples, and a line's comment is its value", () => {
  const withExamples = declared.filter(({ example }) => example !== undefined);
  expect(withExamples.map(({ name }) => name)).toEqual(
    expect.arrayContaining([
      "Random",
      "Random.normal",
      "Random.fill",
      "Random.stream",
      "randn",
      "normal",
      "fromPdf",
      "Summary",
      "QuantileSketch",
      "StrictRandom",
    ]),
  );
  const scope = { ...topfloor, ...stats, ...compat, expect };
  for (const { name, example } of withExamples) {
    const checked = example.replace(/^(.*); \/\/ (.*)$/gm, `expect($1, "${name}").toEqual($2);`);
    expect(checked, name).toContain("expect(");
    new Function(...Object.keys(scope), checked)(...Object.values(scope));
  }
});
