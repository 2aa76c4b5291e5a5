// Compiles the C++ core to WebAssembly, with Debian 12's clang, lld, wasi-libc, libc++-14-dev-wasm32 and
// libclang-rt-14-dev-wasm32. The result is committed, so that a clone needs none of them; a system test compares.
import { execFileSync } from "node:child_process";
import { chmodSync, readdirSync } from "node:fs";

const output = process.argv[2] ?? "native/topfloor.wasm";
const sources = readdirSync("native", { recursive: true, encoding: "utf8" })
  .filter((file) => file.endsWith(".cc") && !/^(addon\.cc|build|kernels\/(avx|neon|scalar))/.test(file))
  .sort();
const flags = [
  "--target=wasm32-wasi",
  "--sysroot=/usr",
  "-std=c++17",
  "-O3",
  "-msimd128",
  "-mbulk-memory",
  "-mnontrapping-fptoint",
  "-ffp-contract=off",
  "-fno-math-errno",
  "-fno-exceptions",
  "-fno-rtti",
  "-fno-threadsafe-statics",
  "-fvisibility=hidden",
  "-Wall",
  "-Wextra",
  "-Werror",
  "-mexec-model=reactor",
  "-Wl,--strip-all,--stack-first,-z,stack-size=131072",
];
execFileSync("clang++-14", [...flags, ...sources.map((file) => `native/${file}`), "-o", output], { stdio: "inherit" });
chmodSync(output, 0o644);
