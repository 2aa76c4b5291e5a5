import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const dist = fileURLToPath(new URL("dist/esm/", import.meta.url));

// Tests of the public API import "topfloor", the built package, which Node then runs untransformed.
const shared = { pool: "forks", testTimeout: 120_000, server: { deps: { external: [/\/dist\//] } } };

export default defineConfig({
  resolve: {
    alias: [
      { find: /^topfloor$/, replacement: `${dist}index.js` },
      { find: /^topfloor\/(\w+)$/, replacement: `${dist}$1.js` },
    ],
  },
  test: {
    maxWorkers: 2,
    projects: [
      { extends: true, test: { ...shared, name: "unit", include: ["test/*.test.ts"] } },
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
