import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const dist = fileURLToPath(new URL("dist/esm/", import.meta.url));

// Tests of the public API import "topfloor", the built package, which Node then runs untransformed.
const shared = { pool: "forks", testTimeout: 120_000, server: { deps: { external: [/\/dist\//] } } };

// Node reads extra certificates as it starts, which can treble that time. Unit tests start hundreds, and use no network.
const offline = { NODE_EXTRA_CA_CERTS: "" };

export default defineConfig({
  resolve: {
    alias: [
      { find: /^topfloor$/, replacement: `${dist}index.js` },
      { find: /^topfloor\/(\w+)$/, replacement: `${dist}$1.js` },
    ],
  },
  test: {
    maxWorkers: 2,
    // Most tests run dist/, whose source maps lead back to lib/. Code that runs only in a child process is not counted.
    coverage: {
      include: ["dist/esm/*.js", "lib/**/*.ts"],
      excludeAfterRemap: true,
      reporter: ["text", "html"],
      reportsDirectory: ".out/coverage",
    },
    projects: [
      {
        extends: true,
        test: { ...shared, name: "unit", include: ["test/*/*.test.ts"], exclude: ["test/system/**"], env: offline },
      },
      {
        extends: true,
        test: {
          ...shared,
          name: "system",
          include: ["test/system/*.test.ts"],
          globalSetup: "test/system/pack.ts",
          testTimeout: 600_000,
          hookTimeout: 600_000,
        },
      },
    ],
  },
});
