/** Peers outside Node: those that are installed, and any that the command line adds. */
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Contender } from "./contender.js";

function path(relative: string): string {
  return fileURLToPath(new URL(relative, import.meta.url));
}

function works([command, ...args]: string[]): boolean {
  return spawnSync(command, args, { env: { ...process.env, BENCH_MILLISECONDS: "1" } }).status === 0;
}

/** Where MKLROOT names its folder. Versions up to 2020.0 choose their kernel by the first variable, and later ones by the second. */
function mklCommands(): Record<string, string[]> {
  const [root, binary] = [process.env.MKLROOT, path("mkl_peer")];
  const source = path("../../bench/peers/mkl_peer.cc");
  const flags = [`-I${root}/include`, `-L${root}/lib`, `-Wl,-rpath,${root}/lib`, "-lmkl_rt", "-ldl"];
  if (root === undefined || !works(["g++", "-std=c++17", "-O2", source, "-o", binary, ...flags])) return {};
  const on = (type: number, instructions: string): string[] => [
    "env",
    "MKL_THREADING_LAYER=SEQUENTIAL",
    `MKL_DEBUG_CPU_TYPE=${type}`,
    `MKL_ENABLE_INSTRUCTIONS=${instructions}`,
    binary,
    "a normal",
  ];
  return { "MKL on avx2": on(5, "AVX2"), "MKL on avx512": on(7, "AVX512") };
}

/** `extra` holds name=command; such a command prints its ns per value. */
export function outsidePeers(extra: readonly string[], quick: boolean): Record<string, Contender> {
  const python = ["python3", path("../../bench/peers/numpy_peer.py")];
  const commands: Record<string, string[]> = { ...mklCommands(), NumPy: [...python, "normal"] };
  if (!quick) {
    const binary = path("cpp_peer");
    const compile = ["g++", "-std=c++17", "-O3", "-march=native", path("../../bench/peers/cpp_peer.cc"), "-o", binary];
    if (!works([...compile, "-DWITH_GSL", "-lgsl", "-lgslcblas"])) works(compile);
    for (const name of ["libstdc++", "Boost", "GSL"]) commands[name] = [binary, name];
    Object.assign(commands, {
      "NumPy logNormal": [...python, "logNormal"],
      "NumPy gamma": [...python, "gamma"],
      "in Chromium": [process.execPath, path("chromium.js"), "normal", "wasm"],
      "SciPy jobs": ["python3", path("../../bench/peers/scipy_peer.py"), "cdf of a normal"],
      "SciPy fromPdf": [...python, "fromPdf"],
    });
  }
  for (const pair of extra) commands[pair.slice(0, pair.indexOf("="))] = pair.slice(pair.indexOf("=") + 1).split(" ");
  const peers: Record<string, Contender> = {};
  for (const [name, command] of Object.entries(commands))
    if (works(command)) peers[name] = { kind: "command", command };
  return peers;
}
