/** Fills whose place in the stream is settled at once, and which are then carried out piece by piece. */
import type { Law } from "../distributions/law.js";
import { releaseSet } from "../source/cache-policy.js";
import { EngineSource } from "../source/engine-source.js";
import type { Sequence } from "../source/sequence.js";
import { fillRange } from "./fill.js";
import type { CheckedTarget } from "./output.js";
import type { Task } from "./scheduler.js";
import type { StreamList } from "./stream-list.js";

/** Runs code that may call the user's, while any use of the generator throws. */
export type Guard = (run: () => void) => void;

function wholeRows({ width = 1 }: Law, wanted: number, left: number): number {
  return Math.min(Math.ceil(wanted / width) * width, left);
}

/** A fill from a source that nothing else uses. Each piece is made within `around`, which is told where it lies. */
function inPieces(
  own: EngineSource,
  law: Law,
  target: CheckedTarget,
  threads: number,
  around: (run: () => void, at: number, count: number) => void,
): Task {
  let done = 0;
  const advance = (wanted: number): boolean => {
    const count = wholeRows(law, wanted, target.length - done);
    target.checkIntact();
    around((): void => fillRange(own, law, target, done, count, threads), done, count);
    done += count;
    return done === target.length;
  };
  return { advance, abandon(): void {} };
}

/** The default engine skips over the fill, which goes on from a source of its own. */
function startPositional(source: EngineSource, law: Law, target: CheckedTarget, threads: number, guard: Guard): Task {
  const { position } = source;
  const own = new EngineSource(source.key, source.backend);
  own.moveTo(position);
  source.moveTo(position + target.length);
  return inPieces(own, law, target, threads, (run: () => void): void => {
    try {
      guard(run);
    } catch (error) {
      // As after a plain fill, unless later draws have built on it.
      if (source.position === position + target.length) source.moveTo(position);
      throw error;
    }
  });
}

/** The ids are read piece by piece, so each piece's are checked again. */
export function startStreams(list: StreamList, law: Law, target: CheckedTarget, threads: number): Task {
  return inPieces(list.open(), law, target, threads, (run: () => void, at: number, count: number): void => {
    list.check(at, count);
    run();
  });
}

interface Pending {
  readonly law: Law;
  readonly length: number;
  /** Gone once the fill is abandoned; its draws are then made and dropped. */
  target: CheckedTarget | undefined;
  done: number;
  isOver: boolean;
  undo?: () => void;
  failure?: { error: unknown };
}

/** A sequential engine cannot skip, so its fills wait in a queue, and whatever needs it next first finishes them. */
class Queue {
  readonly #fills: Pending[] = [];
  readonly #source: EngineSource;
  readonly #words: Sequence;
  readonly #guard: Guard;

  constructor(source: EngineSource, words: Sequence, guard: Guard) {
    this.#source = source;
    this.#words = words;
    this.#guard = guard;
  }

  add(law: Law, target: CheckedTarget): Task {
    const fill: Pending = { law, length: target.length, target, done: 0, isOver: false };
    this.#words.takeBack();
    this.#fills.push(fill);
    this.#source.moveTo(this.#source.position + fill.length);
    this.#hold();
    const advance = (count: number): boolean => {
      if (!fill.isOver) this.#advanceFirst(count);
      if (fill.failure !== undefined) throw fill.failure.error;
      return fill.isOver;
    };
    const abandon = (): void => {
      fill.target = undefined;
      // An abandoned fill waits, with its law, for as long as the generator lives.
      releaseSet(this.#source.base);
    };
    return { advance, abandon };
  }

  #hold(): void {
    const words = this.#words;
    words.hold = undefined;
    if (this.#fills.length === 0) return;
    words.settle();
    const release = (): void => {
      while (this.#fills.length > 0) this.#advanceFirst(Infinity);
    };
    words.hold = { state: "fills pending", release };
  }

  /** Works on the oldest fill. Its errors are kept for its own promise. */
  #advanceFirst(wanted: number): void {
    const fill = this.#fills[0];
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
      this.#guard((): void => fillRange(this.#source, fill.law, fill.target, fill.done, count, 1));
      fill.done += count;
    } catch (error) {
      fill.failure ??= { error };
      fill.undo();
      fill.done = fill.length;
      position -= fill.length;
    }
    this.#source.moveTo(position);
    fill.isOver = fill.done === fill.length;
    if (fill.isOver) this.#fills.shift();
    this.#hold();
  }
}

const queues: WeakMap<EngineSource, Queue> = /* @__PURE__ */ new WeakMap();

export function startFill(source: EngineSource, law: Law, target: CheckedTarget, threads: number, guard: Guard): Task {
  if (!source.supply.isSequential) return startPositional(source, law, target, threads, guard);
  if (!queues.has(source)) queues.set(source, new Queue(source, source.supply as Sequence, guard));
  return (queues.get(source) as Queue).add(law, target);
}
