import { counts, type Moments, momentsFrom, type Numbers, type Tails, type Theory } from "../forms.js";
import { continuityOf } from "../quantile/continuity.js";

export function integer({ min, max }: Numbers): Theory {
  const size = max - min;
  return counts(min, max - 1, {
    density: (): number => 1 / size,
    tails: (k: number): Tails => [(k + 1 - min) / size, (max - 1 - k) / size],
    continuity: continuityOf("integer", true),
    moments: (): Moments =>
      momentsFrom(min + (size - 1) / 2, (size * size - 1) / 12, 0, 3 - (1.2 * (size * size + 1)) / (size * size - 1)),
  });
}
