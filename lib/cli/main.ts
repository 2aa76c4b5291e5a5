#!/usr/bin/env node
/** The `topfloor` command. */
import { readFileSync } from "node:fs";
import { Command, CommanderError, Option } from "commander";
import { backend } from "../backend/select.js";
import { packageRoot, platformName } from "../host/node.js";
import { type BenchFlags, bench } from "./bench/bench.js";
import { build } from "./build.js";
import {
  type JobFlags,
  jobFrom,
  namesDistribution,
  noteUnreadInput,
  withDistributionOptions,
  withJobOptions,
} from "./job.js";
import { descriptionOf } from "./model.js";
import { checkOutput, write } from "./output.js";
import { choiceOption, parsePercentiles } from "./parse.js";
import { INTERLEAVINGS, raw } from "./raw.js";
import { report } from "./report/report.js";
import { FORMATS, type SampleFlags, sample } from "./sample.js";
import { summary } from "./summary.js";
import { summaryJson } from "./summary-json.js";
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

function percentilesOption(): Option {
  return new Option("--percentiles <percents>", "which to give, as 1,50,99.5")
    .argParser(parsePercentiles)
    .default([5, 50, 95], "5,50,95");
}

type MeasureFlags = JobFlags & { readonly percentiles: readonly number[] };

const program = new Command("topfloor")
  .description("Seeded random variates at vector speed.")
  .version(version)
  .exitOverride()
  .hook("preAction", (_: Command, command: Command): void => checkOutput(command.opts()))
  .addHelpText("after", examples(SAMPLE, SUMMARY, REPORT));

withJobOptions(program.command("sample").description("write draws"), "how many draws", 10)
  .addOption(
    choiceOption("--format <format>", "the output format (default: by the file's extension, or lines)", FORMATS),
  )
  .option("--bom", "start CSV with a byte-order mark, which Excel needs for names that are not ASCII")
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
  .addOption(percentilesOption())
  .option("--json", "print the figures as JSON")
  .addHelpText("after", examples(SUMMARY, "summary --model costs.json --sobol -n 65536"))
  .action(async (name: string | undefined, flags: MeasureFlags): Promise<void> => {
    noteUnreadInput(name, flags);
    await write([(flags.json ? summaryJson : summary)(await jobFrom(name, flags), flags.percentiles)]);
  });

withJobOptions(program.command("report").description("write one offline HTML page of plots"), "how many draws", 1e6)
  .option("-o, --output <file>", "where to write it", "report.html")
  .option("--title <text>", "the page's heading")
  .addOption(percentilesOption())
  .addHelpText("after", examples(REPORT, "report --model costs.json -o costs.html"))
  .action(async (name: string | undefined, flags: MeasureFlags & { title?: string }): Promise<void> => {
    noteUnreadInput(name, flags);
    const job = await jobFrom(name, flags);
    const description = flags.model === undefined ? undefined : descriptionOf(flags.model);
    await write([report(job, flags.percentiles, flags.title, description)], flags.output);
  });

withJobOptions(
  program.command("raw").description("stream engine words, or draws through their CDF as 32-bit words"),
  "how many words (default: no end)",
)
  .addOption(choiceOption("--interleave <what>", "take turns among 16 neighbours", INTERLEAVINGS))
  .addHelpText("after", examples("raw --seed 1 | RNG_test stdin64", "raw normal --seed 1 | dieharder -g 200 -a"))
  .action(async (name: string | undefined, flags: JobFlags & { interleave?: string }): Promise<void> => {
    const job = await jobFrom(name, flags);
    if (process.stdout.isTTY) throw new Error("raw writes binary; pipe it to a program or a file");
    await write(raw(job, namesDistribution(name, flags), flags.interleave));
  });

withDistributionOptions(program.command("bench").description("time the addon, WebAssembly and TypeScript side by side"))
  .option("--json", "print the figures as JSON")
  .addHelpText("after", examples("bench", "bench gamma --shape 2.5 --engine mt19937", "bench --model costs.json"))
  .action((name: string | undefined, flags: BenchFlags): Promise<void> => bench(name, flags));

program
  .command("info")
  .description("show the backend, the kernel and why")
  .action((): Promise<void> => write([info()]));

program
  .command("build")
  .description("compile the addon, where no prebuilt one fits")
  .option("--arch <arch>", "cross-compile for this CPU, with the compiler that CC and CXX name")
  .action(({ arch }: { arch?: string }): Promise<void> => write([`built ${build(arch)}\n`]));

// Commander prints help without waiting, and a closed pipe must not crash the command.
process.stdout.on("error", (): void => {});

program.parseAsync().catch((error: unknown): void => {
  if (!(error instanceof CommanderError))
    process.stderr.write(`error: ${printable(error instanceof Error ? error.message : String(error), "\n")}\n`);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
});
