/** Asynchronous fills. Each reserves its positions at once, and is then carried out piece by piece. */
import type { Law } from "../distributions/law.js";
import { inCallersContext } from "../host/node.js";
import { EngineSource } from "../source/engine-source.js";
import { fillRange } from "./fill.js";
import { FillQueue, type Guard, wholeRows } from "./fill-queue.js";
import type { CheckedTarget } from "./output.js";
import type { Task } from "./scheduler.js";
import type { StreamList } from "./stream-list.js";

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
      // Give the positions back, as a plain fill does, unless later draws have already moved past them.
      if (source.position === position + target.length) source.moveTo(position);
      throw error;
    }
  });
}

/** The ids are read piece by piece, so each piece's are checked again. */
export function startStreams(list: StreamList, law: Law, target: CheckedTarget, threads: number): Task {
  const around = (run: () => void, at: number, count: number): void => {
    list.check(at, count);
    run();
  };
  return inPieces(list.open(), law, target, threads, law.callsUser ? inCallersContext(around) : around);
}

const queues: WeakMap<EngineSource, FillQueue> = /* @__PURE__ */ new WeakMap();

export function startFill(source: EngineSource, law: Law, target: CheckedTarget, threads: number, guard: Guard): Task {
  // The user's code must see its own request's context, though a later turn or another request may run it.
  const bound = law.callsUser || source.supply.callsUser ? inCallersContext(guard) : guard;
  if (source.sequence === undefined) return startPositional(source, law, target, threads, bound);
  const queue = queues.get(source) ?? new FillQueue(source, source.sequence);
  queues.set(source, queue);
  return queue.add(law, target, bound);
}
