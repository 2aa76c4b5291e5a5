import { Random } from "./random.js";

let shared: Random | undefined;

/** The generator behind the functions that take no seed. */
export function sharedRandom(): Random {
  if (shared === undefined) shared = new Random();
  return shared;
}

/** A normal draw from a generator seeded by the system's entropy. For repeatable draws, use `Random`. */
export function randn(mean?: number, sd?: number): number {
  return sharedRandom().normal(mean, sd);
}
