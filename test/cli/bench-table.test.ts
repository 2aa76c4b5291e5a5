import { expect, test } from "vitest";
import { runAlone } from "../../lib/cli/bench/rounds.js";
import { tableOf } from "../../lib/cli/bench/table.js";

const present = { kernel: null, reason: null };
const row = { name: "normal, fill", native: 1, wasm: 2, js: 4, ratio: 4, boxMuller: 30, sameBits: true };
const outcome = {
  cpu: "",
  node: "",
  backends: { native: present, wasm: present, js: present },
  rows: [row],
  sameBits: true,
};

test("the table says when there was only one round, or the rounds disagree", () => {
  expect(tableOf({ ...outcome, rounds: 1, unsteady: [] })).toContain("only one round");
  expect(tableOf({ ...outcome, rounds: 3, unsteady: [row.name] })).toContain("disagree by over 25% for: normal, fill");
  expect(tableOf({ ...outcome, rounds: 3, unsteady: [] })).not.toMatch(/only one round|disagree/);
});

test("a timing process that is killed has its signal named", () =>
  expect(() => runAlone([process.execPath, "-e", 'process.kill(process.pid, "SIGKILL")'], { milliseconds: 1 })).toThrow(
    "killed by SIGKILL",
  ));
