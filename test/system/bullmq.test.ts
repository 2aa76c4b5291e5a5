import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { output, ROOT } from "../support/index.js";

const SIZE = ["--shards", "8", "--paths", "2097152"];

function start(command, args) {
  const child = spawn(command, args, { cwd: ROOT, stdio: ["ignore", "pipe", "inherit"] });
  const started = { child, text: "", closed: once(child, "close") };
  child.stdout.on("data", (chunk) => {
    started.text += chunk;
  });
  onTestFinished(() => child.kill("SIGKILL"));
  return started;
}

async function until(started, text) {
  while (!started.text.includes(text)) await once(started.child.stdout, "data");
}

/** Starts Redis on a free loopback port, and returns a function that starts an example against it. */
async function withRedis() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const port = String(probe.address().port);
  await new Promise((resolve) => probe.close(resolve));
  await until(start("redis-server", ["--bind", "127.0.0.1", "--port", port, "--save", ""]), "Ready to accept");
  return (name) => start(process.execPath, [`.out/examples/${name}.js`, "--redis-port", port, ...SIZE]);
}

const expected = output(process.execPath, [".out/examples/in-process.js", ...SIZE]);

test.each([1, 3])("%i BullMQ workers give the in-process price to the bit", async (workers) => {
  const example = await withRedis();
  for (let i = 0; i < workers; i++) example("bullmq-worker");
  const job = example("bullmq");
  await job.closed;
  expect(job.text).toBe(expected);
});

test("so does a run whose worker is killed in the middle of a shard", async () => {
  const example = await withRedis();
  const [doomed, job] = [example("bullmq-worker"), example("bullmq")];
  await until(doomed, "started shard 1");
  doomed.child.kill("SIGKILL");
  const survivor = example("bullmq-worker");
  await job.closed;
  expect(survivor.text).toContain("retrying job");
  expect(job.text).toBe(expected);
});
