// The installed package on hosts that are not plain Node on Linux.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { KERNELS, output, run, scratchFolder } from "../support/index.js";
import {
  CATALOGUE,
  DIGEST,
  fetchNode,
  fetchProgram,
  fetchRuntime,
  freePort,
  install,
  NATIVE,
  project,
  REPORT,
  THREADS_AGREE,
  tool,
  VALUE,
  WITH_DIGEST,
} from "./support.js";

const folder = scratchFolder();
const cwd = project(join(folder, "hosts"), {
  ...CATALOGUE,
  "package.json": '{ "type": "module" }',
  "draw.js": `import * as t from "topfloor"; t.randn(); console.log(${REPORT});`,
  "snapshot.js": `import { startupSnapshot } from "node:v8"; import * as t from "topfloor"; import { randomNormal } from "topfloor/d3";
    const [kept, d3] = [new t.Random(1), randomNormal()];
    const unseeded = () => [t.randn(), new t.Random().random(), d3()];
    unseeded();
    kept.fill(new Float64Array(999), t.normal());
    startupSnapshot.setDeserializeMainFunction(() => console.log(JSON.stringify([unseeded(), kept.normal(), JSON.parse(${REPORT})])));`,
  "seeded-snapshot.js": `import { startupSnapshot } from "node:v8"; ${WITH_DIGEST}
    const [found, density] = [digest(), k.catalogue(t).fromPdf];
    t.setSeed(1);
    for (let i = 0; i < 999; i++) t.rand();
    const drawn = (d) => k.hash(new t.Random(1).fill(new Float64Array(9999), d));
    startupSnapshot.setDeserializeMainFunction(() => console.log(JSON.stringify([found, t.randn(), drawn(density) === drawn(k.catalogue(t).fromPdf)])));`,
  "windows.js": `${WITH_DIGEST}
    let refusal = "";
    try { (await import("node:module")).createRequire(import.meta.url)("./node_modules/topfloor/prebuilds/win32-x64/topfloor.node").call(); } catch (error) { refusal = error.name; }
    console.log(JSON.stringify([process.platform, t.backend().kernel, digest(), ${THREADS_AGREE}, refusal]));`,
  "page.js": `import "topfloor/wasm"; ${WITH_DIGEST} console.log(["topfloor", t.backend().kernel, digest()].join());`,
  "worker.js": `import "topfloor/wasm"; ${WITH_DIGEST}
    export default {
      async fetch({ url }) {
        const rng = new t.Random(1);
        if (url.endsWith("/abort")) {
          const stop = new AbortController();
          const pending = rng.fillAsync(new Float64Array(4e6), t.normal(), { signal: stop.signal });
          stop.abort();
          return Response.json(await pending.catch((error) => error.name));
        }
        const values = await rng.fillAsync(new Float64Array(1000), t.normal());
        return Response.json([t.backend().kernel, values[999], t.randn() !== t.randn(), digest()]);
      },
    };`,
});

beforeAll(() => void install(cwd));

test("Deno, with no permissions, with some and with all", () => {
  const deno = join(fetchRuntime(folder, "@deno/linux-x64-glibc", "2"), "deno");
  output("chmod", ["+x", deno]);
  const env = { DENO_NO_UPDATE_CHECK: "1", DENO_DIR: join(folder, "deno") };
  for (const [flags, kernel] of [
    [[], "js"],
    [["--allow-read"], "wasm"],
    [["--allow-read=draw.js"], "js"],
    [["--allow-read=node_modules"], "wasm"],
    [["--allow-read=node_modules", "--allow-ffi=draw.js"], "wasm"],
    [["--allow-read=node_modules", "--allow-ffi=node_modules"], KERNELS[0]],
    [["--allow-read", "--allow-ffi"], KERNELS[0]],
    [["--allow-all"], KERNELS[0]],
  ])
    expect(JSON.parse(output(deno, ["run", ...flags, "draw.js"], { cwd, env }))).toEqual([kernel, VALUE]);
});

/** Builds a startup snapshot of a program, and returns what two processes that are restored from it print. */
function restoredTwice(name) {
  output(tool("esbuild"), [`${name}.js`, "--bundle", "--platform=node", `--outfile=${name}.cjs`], { cwd });
  output(process.execPath, ["--snapshot-blob", `${name}.blob`, "--build-snapshot", `${name}.cjs`], { cwd });
  return [1, 2].map(() => JSON.parse(output(process.execPath, ["--snapshot-blob", `${name}.blob`], { cwd })));
}

test("the whole catalogue runs while a snapshot is built, and a seed and a density's table carry on through it", () =>
  expect(restoredTwice("seeded-snapshot")).toEqual([1, 2].map(() => [DIGEST, VALUE, true])));

test("each process that is restored from a startup snapshot has its own entropy, and the addon", () => {
  const runs = restoredTwice("snapshot");
  expect(new Set(runs.flatMap(([unseeded]) => unseeded)).size).toBe(6);
  expect(runs[0].slice(1)).toEqual([VALUE, NATIVE]);
});

test("workerd runs WebAssembly, and an aborted fill holds up no later request", async () => {
  const workerd = join(fetchRuntime(folder, "@cloudflare/workerd-linux-64", "1"), "bin/workerd");
  const port = await freePort();
  output(
    tool("esbuild"),
    ["worker.js", "--bundle", "--format=esm", "--conditions=workerd,worker", "--outfile=edge/worker.js"],
    { cwd },
  );
  project(join(cwd, "edge"), {
    "config.capnp": `using Workerd = import "/workerd/workerd.capnp";
      const config :Workerd.Config = (
        services = [(name = "main", worker = (modules = [(name = "worker", esModule = embed "worker.js")], compatibilityDate = "2025-06-01"))],
        sockets = [(name = "http", address = "127.0.0.1:${port}", http = (), service = "main")]
      );`,
  });
  const server = spawn(workerd, ["serve", "edge/config.capnp"], { cwd, stdio: "inherit" });
  onTestFinished(() => void server.kill());
  const ask = async (path) => (await fetch(`http://127.0.0.1:${port}/${path}`)).json();
  await expect.poll(() => ask("abort"), { timeout: 30_000 }).toBe("AbortError");
  expect(await ask("draw")).toEqual(["wasm", VALUE, true, DIGEST]);
});

test("Node for Windows, under Wine, gives the digest on the packed addon, threads included, and runs it when renamed", () => {
  const node = join(fetchNode(folder, "win-64", "nodejs=20"), "node.exe");
  const env = { WINEPREFIX: join(folder, "wine"), WINEDEBUG: "-all", WINEDLLOVERRIDES: "mscoree,mshtml=", NODE: node };
  onTestFinished(() => void run("wineserver", ["-k"], { env }));
  // Under Wine, Node cannot write to a pipe.
  const wine = (command) => run("sh", ["-c", `${command} >printed.txt 2>errors.txt </dev/null`], { cwd, env }).status;
  expect(wine("winecfg -v win10")).toBe(0);
  expect(wine('wine "$NODE" windows.js'), readFileSync(join(cwd, "errors.txt"), "utf8")).toBe(0);
  expect(JSON.parse(readFileSync(join(cwd, "printed.txt"), "utf8"))).toEqual([
    "win32",
    KERNELS[0],
    DIGEST,
    true,
    expect.stringMatching(/^(Type|Range)Error$/),
  ]);
  // With a node.exe on the path, an addon that names it outright binds to that one, and not to its host.
  cpSync(node, join(cwd, "myapp.exe"));
  expect(wine('WINEPATH="Z:$(dirname "$NODE")" wine myapp.exe draw.js')).toBe(0);
  expect(JSON.parse(readFileSync(join(cwd, "printed.txt"), "utf8"))).toEqual(NATIVE);
});

test("Firefox gives the digest on WebAssembly", async () => {
  output(tool("esbuild"), ["page.js", "--bundle", "--outfile=firefox/page.js"], { cwd });
  const profile = project(join(cwd, "firefox"), {
    "page.html": '<meta charset="utf-8"><script src="page.js"></script>',
    "user.js": 'user_pref("devtools.console.stdout.content", true);',
  });
  const flags = ["--headless", "--offline", "--no-remote", "--profile", profile, `file://${profile}/page.html`];
  const browser = spawn("firefox-esr", flags, { env: { ...process.env, HOME: profile } });
  const closed = once(browser, "close");
  onTestFinished(() => browser.kill() && closed);
  let printed = "";
  browser.stdout.on("data", (text) => {
    printed += text;
  });
  await expect.poll(() => printed, { timeout: 120_000 }).toMatch(/topfloor,.*\n/);
  expect(printed).toContain(`topfloor,wasm,${DIGEST}`);
});

test("k6 gives the same values, seeded or not, without making a request", () => {
  const draws = `t.setSeed(42);
    const rng = new t.Random(7);
    const found = [t.randn(), rng.gamma(2), rng.poisson(40), compat.pythonRandom("abc é").random(), new t.Random().seed !== new t.Random().seed];
    found.push((await rng.fillAsync(new Float64Array(600), t.normal()))[599]);`;
  const start = 'import * as t from "topfloor"; import * as compat from "topfloor/compat";';
  project(cwd, {
    "package.json": '{ "type": "module" }',
    "load.js": `${start} export default async function () { ${draws} console.log("found " + found.join()); }`,
    "same.js": `${start} ${draws} console.log(found.join());`,
  });
  output(tool("esbuild"), ["load.js", "--bundle", "--format=esm", "--outfile=out/k6.js"], { cwd });
  const flags = ["--no-usage-report", "--quiet", "--address", "127.0.0.1:0", "--log-format", "raw"];
  const { stderr } = run(fetchProgram(folder, "k6"), ["run", ...flags, "out/k6.js"], { cwd });
  expect(stderr).toContain(`found ${output(process.execPath, ["same.js"], { cwd })}`);
});
