/**
 * The pending asynchronous fills of a classic engine. Such an engine cannot skip ahead, so its fills run in order, and
 * anything else that needs the engine first finishes them. An aborted fill must still be drawn, into nothing.
 */
import type { Law } from "../distributions/law.js";
import { releaseSet } from "../source/cache-policy.js";
import type { EngineSource } from "../source/engine-source.js";
import type { Sequence } from "../source/sequence.js";
import { fillRange } from "./fill.js";
import type { CheckedTarget } from "./output.js";
import type { Task } from "./scheduler.js";

/** Runs code that may call the user's, while any use of the generator throws. */
export type Guard = (run: () => void) => void;

/** How many values to make when about `wanted` are asked for: whole rows, and no more than are left. */
export function wholeRows({ width = 1 }: Law, wanted: number, left: number): number {
  return Math.min(Math.ceil(wanted / width) * width, left);
}

interface Pending {
  readonly law: Law;
  readonly guard: Guard;
  length: number;
  done: number;
  /** Undefined once the fill has been aborted, or its array taken away. */
  target: CheckedTarget | undefined;
  isQueued: boolean;
  previous: Pending | undefined;
  next: Pending | undefined;
  /** Restores the engine's state from before this fill. */
  undo?: () => void;
  /** The error with which its promise is to be rejected. */
  failure?: { error: unknown };
}

export class FillQueue {
  #first: Pending | undefined = undefined;
  #last: Pending | undefined = undefined;
  readonly #source: EngineSource;
  readonly #words: Sequence;

  constructor(source: EngineSource, words: Sequence) {
    this.#source = source;
    this.#words = words;
  }

  add(law: Law, target: CheckedTarget, guard: Guard): Task {
    const previous = this.#last;
    const fill: Pending = {
      law,
      guard,
      length: target.length,
      done: 0,
      target,
      isQueued: true,
      previous,
      next: undefined,
    };
    this.#words.takeBack();
    if (previous === undefined) this.#first = fill;
    else previous.next = fill;
    this.#last = fill;
    this.#source.moveTo(this.#source.position + fill.length);
    this.#updateHold();
    const advance = (count: number): boolean => {
      if (fill.isQueued) this.#advanceFirst(count);
      if (fill.failure !== undefined) throw fill.failure.error;
      return !fill.isQueued;
    };
    return { advance, abandon: (): void => this.#abandon(fill) };
  }

  #remove(fill: Pending): void {
    const { previous, next } = fill;
    if (previous === undefined) this.#first = next;
    else previous.next = next;
    if (next === undefined) this.#last = previous;
    else next.previous = previous;
    [fill.isQueued, fill.previous, fill.next] = [false, undefined, undefined];
  }

  #abandon(fill: Pending): void {
    fill.target = undefined;
    if (!fill.isQueued) return;
    this.#merge(fill, fill.next);
    this.#merge(fill.previous, fill);
    // The cache must not keep the generator alive, since the generator now keeps this fill's law.
    releaseSet(this.#source.base);
  }

  /** Neighbouring aborted fills of one distribution become one, so that they do not pile up. */
  #merge(first: Pending | undefined, second: Pending | undefined): void {
    if (first === undefined || second === undefined || first.target !== undefined || second.target !== undefined)
      return;
    // An error in the user's code undoes one fill, so such fills must stay apart.
    if (first.law.callsUser || this.#words.callsUser || !first.law.isLike(second.law)) return;
    first.length += second.length;
    this.#remove(second);
  }

  #updateHold(): void {
    const words = this.#words;
    words.hold = undefined;
    if (this.#first === undefined) return;
    words.settle();
    const release = (): void => {
      while (this.#first !== undefined) this.#advanceFirst(Infinity);
    };
    words.hold = { state: "fills pending", release };
  }

  /**
   * Works on the oldest fill. An error rejects that fill's promise, and gives its positions back. An aborted fill has no
   * promise left to reject, so its positions stay taken and the error goes to the call that is finishing it.
   */
  #advanceFirst(wanted: number): void {
    const fill = this.#first as Pending;
    const count = wholeRows(fill.law, wanted, fill.length - fill.done);
    let { position } = this.#source;
    try {
      fill.target?.checkIntact();
    } catch (error) {
      fill.failure = { error };
      fill.target = undefined;
    }
    this.#words.hold = undefined;
    fill.undo ??= this.#words.checkpoint();
    try {
      fill.guard((): void => fillRange(this.#source, fill.law, fill.target, fill.done, count, 1));
      fill.done += count;
    } catch (error) {
      fill.undo();
      fill.done = fill.length;
      if (fill.target === undefined) throw error;
      fill.failure = { error };
      position -= fill.length;
    } finally {
      this.#source.moveTo(position);
      if (fill.done === fill.length) this.#remove(fill);
      this.#updateHold();
    }
  }
}
