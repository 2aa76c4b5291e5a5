// Packs a release on Linux x64: adds the arm64 addon (Debian's g++-aarch64-linux-gnu) to the host's.
// Binaries for other systems go into prebuilds/ first; the release workflow puts them there.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";

if (!existsSync("prebuilds/linux-x64/topfloor.node"))
  throw new Error("a release needs the addon for linux-x64, and it is not built");
execFileSync(process.execPath, ["dist/esm/cli.js", "build", "--arch", "arm64"], {
  stdio: "inherit",
  env: { ...process.env, CC: "aarch64-linux-gnu-gcc", CXX: "aarch64-linux-gnu-g++" },
});
execFileSync("npm", ["pack", ...process.argv.slice(2)], { stdio: "inherit" });
