import type { Listeners } from "../../base/progress.ts";
import type { OnQueueOptions } from "../../options/analysis.ts";
import { ON_QUEUE } from "../../options/analysis.ts";
import { resolveOptions } from "../../options/resolve.ts";
import type { Setup } from "../../tasks/task.ts";

/** An analysis as the API and the commands offer it: on threads, or with `queue` on the workers. */
export function onEitherRunner<Subject, Options extends OnQueueOptions & Listeners, Result>(
  analyse: (subject: Subject, options: Options, setup: Setup) => Promise<Result>,
): (subject: Subject, options?: Options) => Promise<Result> {
  return async (subject, options = {} as Options) => {
    resolveOptions(ON_QUEUE, options);
    if (!options.queue) return analyse(subject, options, {});
    const { withQueueRunner } = await import("./queue-runner.ts");
    return withQueueRunner(options, (runner) => analyse(subject, options, { runner }));
  };
}
