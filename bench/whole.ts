/** The tables of whole simulations and of array work. */
import { WORK } from "./arrays.js";
import type { Contender } from "./contenders.js";
import { PROGRAMS } from "./programs.js";
import { type Context, NATIVE_FILL, type Sheet, STDLIB, short } from "./sheet.js";

function against(ratio: number, goal: number | undefined): string[] {
  return [`${short(ratio)}×`, goal === undefined ? "" : `≥ ${goal}× ${ratio >= goal ? "met" : "missed"}`];
}

export function simulations({ figure }: Context, quick: boolean): Sheet {
  const rows = [
    [
      "Program",
      "Peer",
      "Peer, ns",
      "Ours, ns",
      "Peer over ours",
      "Goal",
      ...(quick ? [] : ["WebAssembly", "Fallback"]),
    ],
  ];
  for (const [name, { peerName, goal, steps }] of Object.entries(PROGRAMS)) {
    if (quick && (goal === undefined || steps > 1e6)) continue;
    const peer = figure({ kind: "program", name, isPeer: true });
    const ours = (backend?: string): number => figure({ kind: "program", name, backend });
    const others = quick ? [] : ["wasm", "js"].map((backend: string): string => `${short(peer / ours(backend))}×`);
    rows.push([name, peerName, short(peer), short(ours()), ...against(peer / ours(), goal), ...others]);
  }
  return { title: "Whole simulations, a step", rows };
}

export function arrayWork({ figure, kernels, outside }: Context): Sheet {
  const others = [...kernels.slice(1, -1), "wasm", "js"];
  const rows = [["Work", "NumPy, ns", `${kernels[0]}, ns`, "NumPy over ours", "Goal", ...others]];
  for (const [name, { goal }] of Object.entries(WORK)) {
    if (goal === undefined) continue;
    const peer =
      outside.NumPy?.kind === "command"
        ? figure({ kind: "command", command: [...outside.NumPy.command.slice(0, -1), name] })
        : NaN;
    const ours = (backend?: string): number => figure({ kind: "work", name, backend });
    rows.push([
      name,
      short(peer),
      short(ours()),
      ...against(peer / ours(), goal),
      ...others.map((backend: string): string => `${short(peer / ours(backend))}×`),
    ]);
  }
  return { title: "Array work against NumPy, a value", rows };
}

export function otherArrayWork({ figure }: Context): Sheet {
  const work = (name: string, backend?: string): Contender => ({ kind: "work", name, backend });
  const row = (label: string, slow: Contender, fast: Contender, goal: number): string[] => [
    label,
    short(figure(fast)),
    ...against(figure(slow) / figure(fast), goal),
  ];
  const fill = (family: string, backend: string): Contender => ({ kind: "fill", family, backend });
  const vectors = "multivariate normal, d = 100";
  return {
    title: "Other array work, a value",
    rows: [
      ["Case", "ns", "Measured", "Goal"],
      row(
        "shuffle of a plain array, against d3.shuffler",
        work("the same by d3.shuffler"),
        work("shuffle a plain array of 100,000"),
        1,
      ),
      row("integers into an Int32Array, against a normal fill", NATIVE_FILL, work("integers into an Int32Array"), 0.67),
      row("fromHistogram, against stdlib's normal", STDLIB, work("fromHistogram, 1,000 bins"), 5),
      row("fromTable, against stdlib's normal", STDLIB, work("fromTable, 1,000 points"), 5),
      row("WebAssembly normals, against the fallback", fill("normal", "js"), fill("normal", "wasm"), 1.6),
      row("WebAssembly gammas, against the fallback", fill("gamma", "js"), fill("gamma", "wasm"), 3),
      row("WebAssembly vectors of 100, against the fallback", work(vectors, "js"), work(vectors, "wasm"), 3),
    ],
  };
}

export function inChromium({ figure, outside }: Context): Sheet {
  const peer = outside["in Chromium"];
  const rows = ["normal", "gamma", "vectors"].map((name: string): string[] => {
    const [wasm, js] = ["wasm", "js"].map((backend: string): number =>
      peer?.kind === "command"
        ? figure({ kind: "command", command: [...peer.command.slice(0, -2), name, backend] })
        : NaN,
    );
    return [name, short(wasm), short(js), `${short(js / wasm)}×`];
  });
  return { title: "Fills in Chromium, ns", rows: [["Fill", "WebAssembly", "Fallback", "Ratio"], ...rows] };
}
