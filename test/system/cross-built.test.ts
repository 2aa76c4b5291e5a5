// The addons that zig builds: for musl, run under Bun's musl builds, and for macOS, which can only be inspected.
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { KERNELS, output, ROOT, scratchFolder } from "../support/index.js";
import { CATALOGUE, DIGEST, fetchRuntime, install, project, THREADS_AGREE, WITH_DIGEST } from "./support.js";

const folder = scratchFolder();
const ENTRY_POINTS = ["napi_register_module_v1", "node_api_module_get_api_version_v1"];
const symbolsOf = (file, ...flags) =>
  output("llvm-nm", [...flags, "--just-symbol-name", file])
    .trim()
    .split("\n");

/** Unpacks Debian's musl for an architecture, and returns the root that it is under. */
function fetchMusl(architecture) {
  const cwd = join(folder, `musl-${architecture}`);
  mkdirSync(join(cwd, "lists/partial"), { recursive: true });
  const settings = [
    `APT::Architecture=${architecture}`,
    `APT::Architectures=${architecture}`,
    `Dir::State::Lists=${cwd}/lists`,
    `Dir::Cache=${cwd}`,
    "Dir::State::status=/dev/null",
  ].flatMap((setting) => ["-o", setting]);
  for (const command of [["update"], ["download", "musl"]]) output("apt-get", [...settings, ...command], { cwd });
  output("dpkg-deb", ["-x", readdirSync(cwd).find((file) => file.endsWith(".deb")), "."], { cwd });
  return cwd;
}

/** Debian has no libstdc++ for musl, so this links the little that a program needs of the one for glibc. */
function linkLibstdcxx(root, cpu, program) {
  const needed = symbolsOf(program, "-Du").filter((name) => /^(_Z|__once|__cxa_([dgp]|thread_atexit$))/.test(name));
  writeFileSync(join(root, "needed.map"), `{ global: ${needed.join("; ")}; local: *; };`);
  const flags = "-shared -fPIC -nodefaultlibs -Wl,--gc-sections,--version-script=needed.map -o libstdc++.so.6";
  const inputs = [join(ROOT, "test/native/glibc_stand_ins.cc"), "-Wl,-Bstatic", "-lstdc++", "-lgcc_eh", "-lgcc"];
  output(`${cpu}-linux-gnu-g++`, [...flags.split(" "), ...needed.map((name) => `-u${name}`), ...inputs], { cwd: root });
}

describe("the packed addons for Linux", () => {
  const cwd = project(join(folder, "musl"), {
    ...CATALOGUE,
    "package.json": '{ "type": "module" }',
    "digest.js": `${WITH_DIGEST} console.log(JSON.stringify([t.backend().kernel, digest(), ${THREADS_AGREE}]));`,
  });
  beforeAll(() => void install(cwd));

  test.each([
    ["x64", "amd64", "x86_64", KERNELS[0]],
    ["aarch64", "arm64", "aarch64", "neon"],
  ])("Bun for musl on %s finds its own, which gives the digest, threads included", (name, debian, cpu, kernel) => {
    const bun = join(fetchRuntime(folder, `@oven/bun-linux-${name}-musl`, "1"), "bin/bun");
    const root = fetchMusl(debian);
    linkLibstdcxx(root, cpu, bun);
    const [command, ...start] = name === "x64" ? [join(root, `lib/ld-musl-${cpu}.so.1`)] : [`qemu-${cpu}`, "-L", root];
    const printed = output(command, [...start, bun, "digest.js"], {
      cwd,
      env: name === "x64" ? { LD_LIBRARY_PATH: root } : { QEMU_SET_ENV: `LD_LIBRARY_PATH=${root}` },
    });
    expect(JSON.parse(printed)).toEqual([kernel, DIGEST, true]);
  });

  test.each(["x64", "arm64", "x64-musl", "arm64-musl"])(
    "%s exports Node-API's entry points alone, and binds at once",
    (name) => {
      const addon = join(cwd, `node_modules/topfloor/prebuilds/linux-${name}/topfloor.node`);
      expect(symbolsOf(addon, "-D", "--defined-only")).toEqual(ENTRY_POINTS);
      expect(output("readelf", ["-d", addon])).toContain("BIND_NOW");
    },
  );
});

test.each([
  ["x64", /\tvmulpd\t/, /\tvfn?m(add|sub)/],
  ["arm64", /\tfmul\.2d\t/, /\tfn?m(add|sub|la|ls)\b/],
])("the addon for macOS on %s links, needs only libSystem, and has no fused multiply-add", (arch, product, fused) => {
  output(process.execPath, ["scripts/build-with-zig.js", folder, `darwin-${arch}`]);
  const addon = join(folder, `darwin-${arch}/topfloor.node`);
  const libraries = output("llvm-objdump", ["--macho", "--dylibs-used", addon]).match(/(?<=^\t)\S+/gm);
  expect(libraries.filter((name) => !name.endsWith("topfloor.node"))).toEqual(["/usr/lib/libSystem.B.dylib"]);
  expect(symbolsOf(addon, "-g", "--defined-only")).toContain(`_${ENTRY_POINTS[0]}`);
  const code = output("llvm-objdump", ["-d", "--no-show-raw-insn", addon]).split("\n");
  expect(code.filter((line) => product.test(line)).length).toBeGreaterThan(100);
  expect(code.filter((line) => fused.test(line))).toEqual([]);
});
