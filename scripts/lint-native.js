// clang-format and clang-tidy over all C++, tests and benchmark included. --fix formats instead.
import { execFile, execFileSync } from "node:child_process";
import { promisify } from "node:util";

const files = execFileSync("git", ["ls-files", "-co", "--exclude-standard", "*.cc", "*.h", "*.inc"], {
  encoding: "utf8",
})
  .trim()
  .split("\n");

if (process.argv.includes("--fix")) {
  execFileSync("clang-format", ["-i", ...files], { stdio: "inherit" });
} else {
  execFileSync("clang-format", ["--dry-run", "--Werror", ...files], { stdio: "inherit" });
  const flags = [
    "-std=c++17",
    "-Wall",
    "-Wextra",
    "-DNAPI_CPP_EXCEPTIONS",
    "-Inative",
    "-isystem",
    "node_modules/node-addon-api",
    "-isystem",
    "node_modules/node-api-headers/include",
  ];
  const checks = files
    .filter((file) => file.endsWith(".cc"))
    .map((file) =>
      promisify(execFile)("clang-tidy", [
        "--quiet",
        // On a target without threads, this check takes a template's constexpr for a dynamic initialiser.
        ...(file.includes("wasm") ? ["--checks=-bugprone-dynamic-static-initializers"] : []),
        file,
        "--",
        ...flags,
        ...(file.includes("neon") ? ["--target=aarch64-linux-gnu"] : []),
        ...(file.includes("wasm") ? ["--target=wasm32-wasi", "--sysroot=/usr", "-msimd128", "-fno-exceptions"] : []),
      ]),
    );
  for (const check of await Promise.allSettled(checks)) {
    if (check.status === "fulfilled") continue;
    console.error(check.reason.stdout || check.reason.message);
    process.exitCode = 1;
  }
}
