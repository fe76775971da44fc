import type { Command } from "commander";
import type { AnalysisCommand } from "../analyses/analysis.ts";
import type { Listeners } from "../base/progress.ts";
import type { OnQueueOptions } from "../options/analysis.ts";
import type { Setup } from "../tasks/task.ts";
import { DISTRIBUTION_FLAGS, STORE_OR_DISTRIBUTIONS, splitSource } from "./distribution-flags.ts";
import { examples } from "./examples.ts";
import { addOptions, JSON_FLAG } from "./flags.ts";
import { present } from "./terminal.ts";

/** Makes the command of an analysis from what its folder declares. */
export function defineAnalysis(command: Command, declared: AnalysisCommand): void {
  const takesDegrees = declared.subject === "degrees";
  if (declared.description) command.description(declared.description);
  if (takesDegrees) command.argument("[store]", STORE_OR_DISTRIBUTIONS);
  else command.argument("<store>");
  addOptions(command, {
    ...(takesDegrees && DISTRIBUTION_FLAGS),
    ...declared.options,
    ...JSON_FLAG,
  });
  command
    .addHelpText("after", examples(...declared.examples))
    .action(async (store: string | undefined, flags) => {
      declared.checkFlags?.(flags);
      const [subject, options] = takesDegrees ? splitSource(store, flags) : [store, flags];
      const { run, describe } = await declared.load();
      await presentAnalysis(run, subject, options, describe);
    });
}

/** As `present`, for an analysis, which runs on threads or with `--queue` on the workers. */
export async function presentAnalysis<Subject, Options extends OnQueueOptions & Listeners, Result>(
  analyse: (subject: Subject, options: Options, setup: Setup) => Promise<Result>,
  subject: Subject,
  flags: NoInfer<Options> & { json?: boolean },
  describe: (result: Result) => string,
): Promise<void> {
  const { onEitherRunner } = await import("../serve/queue/either-runner.ts");
  const run = onEitherRunner(analyse);
  await present(flags, (listeners) => run(subject, { ...flags, ...listeners }), describe);
}
