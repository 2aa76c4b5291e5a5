/** It runs the default engine's driver directly, so that a bundle of `randn` alone leaves the rest of `Random` out. */
import { backendFor } from "./backend/select.js";
import { checkNormal } from "./distributions/standard.js";
import { PositionalDriver } from "./drivers/positional.js";
import { deriveKey, entropySeed } from "./engines/seed.js";

let driver: PositionalDriver | undefined;

/** A normal draw from a generator seeded by the system's entropy. For repeatable draws, use `Random`. */
export function randn(mean: number = 0, sd: number = 1): number {
  checkNormal(mean, sd);
  driver ??= new PositionalDriver(deriveKey(entropySeed()), 0, backendFor("auto"));
  return mean + sd * driver.cursor.normal(driver);
}
