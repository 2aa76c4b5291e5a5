/**
 * A count of the work that theories do, in about the nanoseconds that it takes on a current server. Unlike a clock, it reads
 * the same on every machine. Only what can cost far more than a plain formula is counted.
 */
export class Budget {
  constructor(public left: number) {}

  /** Throws the budget itself once it is spent. */
  spend(work: number): void {
    this.left -= work;
    if (this.left < 0) throw this;
  }
}

export const UNLIMITED: Budget = /* @__PURE__ */ new Budget(Infinity);
