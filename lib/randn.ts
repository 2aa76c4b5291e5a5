/** It runs the default engine's driver directly, so that a bundle of `randn` alone leaves the rest of `Random` out. */
import type { Backend } from "./backend/backend.js";
import { backendFor, backendSource } from "./backend/select.js";
import { checkNormal } from "./distributions/standard.js";
import { PositionalDriver } from "./drivers/positional.js";
import { deriveKey } from "./engines/seed.js";
import { entropySeed } from "./host/entropy.js";

// Constants, which V8 compiles in. The key is set by the first draw, since the caches start empty.
const driver: PositionalDriver = /* @__PURE__ */ new PositionalDriver(
  [0, 0, 0, 0],
  0,
  (): Backend => backendFor("auto"),
);

const seeding = {
  normal(): number {
    if (driver.position === 0) {
      // Throws now if TOPFLOOR_BACKEND asks for what cannot be had.
      backendSource("auto");
      driver.cursor.key = deriveKey(entropySeed());
    }
    return driver.normal();
  },
};

/** A normal draw from a generator seeded by the system's entropy. For repeatable draws, use `Random`. */
export function randn(mean: number = 0, sd: number = 1): number {
  checkNormal(mean, sd);
  return mean + sd * driver.cursor.normal(seeding);
}
