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

/** Where a task was sent. */
export interface Ticket {
  flow: string;
  job: string;
}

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

  /** Gives a ticket for each job. Workers take the jobs in their order. */
  async add(jobs: { name: string; data: TaskJob }[]): Promise<Ticket[]> {
    const id = randomUUID();
    const tickets = jobs.map((_, index) => ({ flow: id, job: `${id}-${index}` }));
    await this.#producer.add({
      name: ANALYSIS_JOB,
      queueName: TASK_QUEUE,
      data: { tasks: jobs.length },
      opts: { ...KEPT, jobId: id },
      children: jobs.map((job, index) => ({
        ...job,
        queueName: TASK_QUEUE,
        opts: { ...KEPT, ...RETRIES, failParentOnFailure: true, jobId: tickets[index].job },
      })),
    });
    return tickets;
  }

  /**
   * The jobs that a worker has or will get, at one instant. A parent's state cannot tell this: it
   * waits for ever for a child that Redis has lost.
   */
  async pending(): Promise<Set<string>> {
    return new Set(await this.#queue.getRanges(["waiting", "active", "delayed"], 0, -1));
  }

  /** Why a job that is no longer pending has failed, if it has. */
  async failure({ job: id }: Ticket): Promise<string | undefined> {
    const job = await this.#queue.getJob(id);
    // Where Redis has lost a job's data, BullMQ makes a shell with no name, which proves nothing.
    if (!job?.name || !(await job.isFailed())) return undefined;
    const reason = /stalled/.test(job.failedReason)
      ? "Each worker that took it died or froze. Check their memory."
      : job.failedReason;
    return `The task ${job.name} failed on the workers. ${reason}`;
  }

  /** Takes back the tasks that no worker has started. */
  async withdraw(id: string): Promise<void> {
    const parent = await this.#queue.getJob(id);
    await parent?.removeUnprocessedChildren();
    if (!parent || (await parent.isWaitingChildren()))
      await this.#queue.remove(id, { removeChildren: false });
  }

  async close(): Promise<void> {
    await Promise.all([this.#producer.close(), this.#queue.close()]);
  }
}
