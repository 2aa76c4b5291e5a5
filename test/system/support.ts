import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { digestOf } from "../support/catalogue.js";
import { fixture, output, ROOT } from "../support/index.js";

/** The digest of the pinned values. */
export const DIGEST = digestOf(fixture("pinned"));

/** A copy of the native sources, so that builds leave the checkout alone. */
export function copySources(folder) {
  mkdirSync(folder, { recursive: true });
  for (const name of ["native", "test/native", "binding.gyp", "CMakeLists.txt", "package.json"])
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"));
  return folder;
}

/** Builds the addon with node-gyp, warnings as errors, and returns its path. */
export function nodeGyp(folder, env = {}, flags = []) {
  const gyp = [
    join(ROOT, "node_modules/node-gyp/bin/node-gyp.js"),
    "rebuild",
    "--jobs=max",
    `--nodedir=${join(process.execPath, "../..")}`,
    ...flags,
  ];
  output(process.execPath, gyp, {
    cwd: copySources(folder),
    env: { ...env, CXXFLAGS: `-Werror ${env.CXXFLAGS ?? ""}` },
  });
  return join(folder, "build/Release/topfloor.node");
}

export function launchChromium() {
  const executablePath = output("sh", ["-c", "command -v chromium || command -v chromium-browser"]).trim();
  const args = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ];
  return chromium.launch({ executablePath, args });
}
