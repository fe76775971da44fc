import { randomUUID } from "node:crypto";
import { FlowProducer, Queue } from "bullmq";
import type { Redis } from "ioredis";
import { ANALYSIS_JOB, BULL_OPTIONS, TASK_QUEUE, type TaskJob } from "./protocol.ts";

/** A task is tried again after 1, 2 and 4 seconds. */
const RETRIES = { attempts: 4, backoff: { type: "exponential", delay: 1000 } };
/** For the dashboard. */
const KEPT = {
  removeOnComplete: { age: 3600, count: 2000 },
  removeOnFail: { age: 7 * 24 * 3600, count: 500 },
};

/** "over" also when Redis has lost the flow. */
export type FlowState = "open" | "over" | { failure: string };

/** BullMQ flows: one parent for a batch of tasks, which fails as soon as one of them has. */
export class Flows {
  readonly #producer: FlowProducer;
  readonly #queue: Queue;

  constructor(redis: Redis) {
    const options = { ...BULL_OPTIONS, connection: redis };
    // Errors reach the caller of each command as well.
    this.#producer = new FlowProducer(options).on("error", () => {});
    this.#queue = new Queue(TASK_QUEUE, options).on("error", () => {});
  }

  /** Gives the flow's id. Workers take the jobs in their order. */
  async add(jobs: { name: string; data: TaskJob }[]): Promise<string> {
    const id = randomUUID();
    await this.#producer.add({
      name: ANALYSIS_JOB,
      queueName: TASK_QUEUE,
      data: { tasks: jobs.length },
      opts: { ...KEPT, jobId: id },
      children: jobs.map((job, index) => ({
        ...job,
        queueName: TASK_QUEUE,
        opts: { ...KEPT, ...RETRIES, failParentOnFailure: true, jobId: `${id}-${index}` },
      })),
    });
    return id;
  }

  async state(id: string): Promise<FlowState> {
    const state = await this.#queue.getJobState(id);
    if (state === "completed" || state === "unknown") return "over";
    if (state === "waiting-children") return "open";
    const parent = await this.#queue.getJob(id);
    const [key] = (await parent?.getDependencies({ failed: {} }))?.failed ?? [];
    const child = key && (await this.#queue.getJob(key.slice(key.lastIndexOf(":") + 1)));
    if (!child) return state === "failed" ? "over" : "open";
    const reason = /stalled/.test(child.failedReason)
      ? "Each worker that took it died or froze. Check their memory."
      : child.failedReason;
    return { failure: `The task ${child.name} failed on the workers. ${reason}` };
  }

  /** Takes back the tasks that no worker has started. */
  async withdraw(id: string): Promise<void> {
    const parent = await this.#queue.getJob(id);
    await parent?.removeUnprocessedChildren();
    if (await parent?.isWaitingChildren()) await this.#queue.remove(id, { removeChildren: false });
  }

  async close(): Promise<void> {
    await Promise.all([this.#producer.close(), this.#queue.close()]);
  }
}
