// Packs a release on Linux x64, with the host's addon and those that it cross-compiles for arm64, musl and Windows.
// Binaries for other systems go into prebuilds/ first; the release workflow puts them there.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

/** @returns {boolean} */
function isWindowsSupplied() {
  const [packed, own] = ["prebuilds/win32-x64/topfloor.node", ".out/windows/topfloor.node"];
  // One that an earlier run built here may be out of date.
  return existsSync(packed) && !(existsSync(own) && readFileSync(own).equals(readFileSync(packed)));
}

if (!existsSync("prebuilds/linux-x64/topfloor.node"))
  throw new Error("a release needs the addon for linux-x64, and it is not built");
execFileSync(process.execPath, ["dist/esm/cli.js", "build", "--arch", "arm64"], {
  stdio: "inherit",
  env: { ...process.env, CC: "aarch64-linux-gnu-gcc", CXX: "aarch64-linux-gnu-g++" },
});
if (!isWindowsSupplied()) execFileSync(process.execPath, ["scripts/build-windows.js"], { stdio: "inherit" });
execFileSync(process.execPath, ["scripts/build-with-zig.js", "prebuilds", "linux-x64-musl", "linux-arm64-musl"], {
  stdio: "inherit",
});
execFileSync("npm", ["pack", ...process.argv.slice(2)], { stdio: "inherit" });
