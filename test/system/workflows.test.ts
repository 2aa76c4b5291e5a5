import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { output, ROOT, run, scratchFolder } from "../support/index.js";
import { fetchProgram } from "./support.js";

const folder = scratchFolder();
const WORKFLOWS = ["test", "release"].map((name) => `.github/workflows/${name}.yml`);

test("actionlint passes the workflows, and fails a misspelt one", () => {
  const actionlint = fetchProgram(folder, "actionlint");
  expect(output(actionlint, WORKFLOWS)).toBe("");
  writeFileSync(
    join(folder, "bad.yml"),
    readFileSync(join(ROOT, WORKFLOWS[0]), "utf8").replace("matrix.os", "matrix.system"),
  );
  expect(run(actionlint, [join(folder, "bad.yml")]).status).toBe(1);
});

test("the x64 kernels compile with clang-cl's immintrin.h, which leaves out AVX", () => {
  // That header looks only at _MSC_VER. The system's headers must not see it, so they come first.
  // xsaveintrin.h is left out, because its declarations for Windows conflict with Linux's 64-bit long.
  const headers = ["cmath", "cstring", "limits", "vector", "cstdlib", join(ROOT, "native/kernels/prelude.h")];
  writeFileSync(
    join(folder, "as-clang-cl.h"),
    `${headers.map((name) => `#include "${name}"\n`).join("")}#define _MSC_VER 1939\n#define __XSAVEINTRIN_H\n`,
  );
  const flags = ["-std=c++17", "-fsyntax-only", "-fms-extensions", "-include", join(folder, "as-clang-cl.h")];
  for (const kernel of ["avx2", "avx512"]) output("clang++-14", [...flags, `native/kernels/${kernel}/kernel.cc`]);
  writeFileSync(join(folder, "plain.cc"), "#include <immintrin.h>\n__m256d x;\n");
  expect(run("clang++-14", [...flags, join(folder, "plain.cc")]).stderr).toContain("__m256d");
});
