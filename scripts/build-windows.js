// Cross-compiles the addon for Windows x64 into prebuilds/, with CMake and Debian's g++-mingw-w64-x86-64-posix.
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

const home = resolve(".out/windows");
const imports = `${home}/libnode.a`;
const binary = "prebuilds/win32-x64/topfloor.node";
const settings = {
  SYSTEM_NAME: "Windows",
  SYSTEM_PROCESSOR: "AMD64",
  CXX_COMPILER: "x86_64-w64-mingw32-g++-posix",
  BUILD_TYPE: "Release",
  JS_INC: ["node-api-headers/include", "node-addon-api"].map((folder) => resolve("node_modules", folder)).join(";"),
  JS_LIB: imports,
};

/**
 * @param {string} command
 * @param {string[]} args
 * @returns {void}
 */
function run(command, ...args) {
  execFileSync(command, args, { stdio: ["ignore", 2, 2] });
}

mkdirSync(home, { recursive: true });
run("x86_64-w64-mingw32-dlltool", "-d", "node_modules/node-api-headers/def/node_api.def", "--output-delaylib", imports);
run("cmake", "-S", ".", "-B", home, ...Object.entries(settings).map(([name, value]) => `-DCMAKE_${name}=${value}`));
run("cmake", "--build", home, "--parallel", "2");

const { fileSealOf } = await import(pathToFileURL(".out/lib/host/node.js").href);
mkdirSync("prebuilds/win32-x64", { recursive: true });
copyFileSync(`${home}/topfloor.node`, binary);
writeFileSync(`${binary}.seal`, `${fileSealOf(readFileSync(binary))}\n`);
