#!/usr/bin/env node
/** The `topfloor` command. */
import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { backend } from "../backend/select.js";
import { packageRoot, platformName } from "../host/node.js";
import { build } from "./build.js";
import { parametersIn } from "./flags.js";
import { type JobFlags, jobFrom, noteUnreadInput, withJobOptions } from "./job.js";
import { write } from "./output.js";
import { choiceOption } from "./parse.js";
import { INTERLEAVINGS, raw } from "./raw.js";
import { report } from "./report/report.js";
import { FORMATS, type SampleFlags, sample } from "./sample.js";
import { summary } from "./summary.js";
import { printable } from "./text.js";

const { version } = JSON.parse(readFileSync(`${packageRoot()}package.json`, "utf8")) as { version: string };

function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line: string): string => `  topfloor ${line}`).join("\n")}`;
}

function info(): string {
  const { name, kernel, reason } = backend();
  const forced = process.env.TOPFLOOR_BACKEND;
  const why =
    reason ??
    (forced === kernel
      ? `TOPFLOOR_BACKEND is ${forced}`
      : "the best kernel that this CPU and operating system support");
  return `topfloor  ${version}\nplatform  ${platformName()}, Node ${process.versions.node}\nbackend   ${name}\nkernel    ${kernel ?? "none"}\nreason    ${why}\n`;
}

const SAMPLE = "sample normal --mean 170 --sd 7 -n 10000 --seed 1";
const SUMMARY = "summary gamma --shape 2.5 -n 1e7";
const REPORT = "report --pdf ./density.mjs --support 0,Infinity -o report.html";

const program = new Command("topfloor")
  .description("Seeded random variates at vector speed.")
  .version(version)
  .exitOverride()
  .addHelpText("after", examples(SAMPLE, SUMMARY, REPORT));

withJobOptions(program.command("sample").description("write draws"), "how many draws", 10)
  .addOption(
    choiceOption("--format <format>", "the output format (default: by the file's extension, or lines)", FORMATS),
  )
  .option("--trace", "add index, density and path columns")
  .option("-o, --output <file>", "write to a file, replacing it only when complete")
  .addHelpText(
    "after",
    examples(SAMPLE, "sample poisson --mean 4 -n 1e9 --format npy -o counts.npy", "sample normal --method etf --trace"),
  )
  .action(async (name: string | undefined, flags: JobFlags & SampleFlags): Promise<void> => {
    noteUnreadInput(name, flags);
    const toTerminal = flags.output === undefined && process.stdout.isTTY;
    await write(sample(await jobFrom(name, flags), flags, toTerminal), flags.output);
  });

withJobOptions(
  program
    .command("summary")
    .description("print moments, a test of fit and a histogram; for a vector, each variable and their total"),
  "how many draws",
  1e6,
)
  .addHelpText("after", examples(SUMMARY, "summary --model costs.json --sobol -n 65536"))
  .action(async (name: string | undefined, flags: JobFlags): Promise<void> => {
    noteUnreadInput(name, flags);
    await write([summary(await jobFrom(name, flags))]);
  });

withJobOptions(program.command("report").description("write one offline HTML page of plots"), "how many draws", 1e6)
  .option("-o, --output <file>", "where to write it", "report.html")
  .option("--title <text>", "the page's heading")
  .addHelpText("after", examples(REPORT, "report --model costs.json -o costs.html"))
  .action(async (name: string | undefined, flags: JobFlags & { title?: string }): Promise<void> => {
    noteUnreadInput(name, flags);
    await write([report(await jobFrom(name, flags), flags.title)], flags.output);
  });

withJobOptions(
  program.command("raw").description("stream engine words, or draws through their CDF as 32-bit words"),
  "how many words (default: no end)",
)
  .addOption(choiceOption("--interleave <what>", "take turns among 16 neighbours", INTERLEAVINGS))
  .addHelpText("after", examples("raw --seed 1 | RNG_test stdin64", "raw normal --seed 1 | dieharder -g 200 -a"))
  .action(async (name: string | undefined, flags: JobFlags & { interleave?: string }): Promise<void> => {
    const mapped = (name ?? flags.pdf ?? flags.model) !== undefined || Object.keys(parametersIn(flags)).length > 0;
    const job = await jobFrom(name, flags);
    if (process.stdout.isTTY) throw new Error("raw writes binary; pipe it to a program or a file");
    await write(raw(job, mapped, flags.interleave));
  });

program
  .command("info")
  .description("show the backend, the kernel and why")
  .action((): Promise<void> => write([info()]));

program
  .command("build")
  .description("compile the addon, where no prebuilt one fits")
  .option("--arch <arch>", "cross-compile for this CPU, with the compiler that CC and CXX name")
  .action(({ arch }: { arch?: string }): Promise<void> => write([`built ${build(arch)}\n`]));

// A failed write also reaches its own callback, which deals with it.
process.stdout.on("error", (): void => {});

program.parseAsync().catch((error: unknown): void => {
  if (!(error instanceof CommanderError))
    process.stderr.write(`error: ${printable(error instanceof Error ? error.message : String(error), "\n")}\n`);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
});
