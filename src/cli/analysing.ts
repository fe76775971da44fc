import type { Setup } from "../pipeline/tasks/task.ts";
import type { Listeners } from "../progress.ts";
import { present } from "./terminal.ts";

/** As `present`, for an analysis, which runs on threads or with `--queue` on the workers. */
export async function presentAnalysis<Subject, Options extends Listeners | undefined, Result>(
  stage: (subject: Subject, options: Options, setup?: Setup) => Promise<Result>,
  subject: Subject,
  flags: NoInfer<NonNullable<Options>> & { json?: boolean },
  describe: (result: Result) => string,
): Promise<void> {
  const { onEitherRunner } = await import("../queue/either-runner.ts");
  const analyse = onEitherRunner(stage);
  await present(flags, (listeners) => analyse(subject, { ...flags, ...listeners }), describe);
}
