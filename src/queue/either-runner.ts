import { checkAgainst } from "../pipeline/checks.ts";
import type { Setup } from "../pipeline/tasks/task.ts";
import type { Listeners } from "../progress.ts";
import { QUEUE_CHECKS } from "./checks.ts";
import type { CoordinatorOptions } from "./options.ts";

export interface RunnerOptions extends CoordinatorOptions {
  /** Analyse on the queue's workers, and not on threads of this process. */
  queue?: boolean;
}

/** An analysis as the API and the commands offer it: on threads, or with `queue` on the workers. */
export function onEitherRunner<Subject, Options extends Listeners | undefined, Result>(
  stage: (subject: Subject, options: Options, setup?: Setup) => Promise<Result>,
): (subject: Subject, options?: NonNullable<Options> & RunnerOptions) => Promise<Result> {
  return async (subject, options = {} as NonNullable<Options> & RunnerOptions) => {
    checkAgainst(QUEUE_CHECKS, options);
    if (!options.queue) return stage(subject, options);
    const { withQueueRunner } = await import("./queue-runner.ts");
    return withQueueRunner(options, (runner) => stage(subject, options, { runner }));
  };
}
