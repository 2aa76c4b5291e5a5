// Packs the release once, for all system tests.
import { execFileSync } from "node:child_process";
import { resolve } from "node:path";

export default function setup(project) {
  const printed = execFileSync(process.execPath, ["scripts/release.js", "--pack-destination", ".out"], {
    encoding: "utf8",
    stdio: "pipe",
  });
  project.provide("tarball", resolve(".out", printed.trim().split("\n").at(-1)));
}
