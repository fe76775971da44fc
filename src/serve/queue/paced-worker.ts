import { type Job, Worker } from "bullmq";
import { ReplyError } from "ioredis";
import { pause } from "./repeat.ts";

const REFUSED_PAUSE_MS = 1000;

/**
 * A BullMQ worker that waits a moment when Redis refuses it a job, as a full one does. BullMQ's own
 * asks again at once, thousands of times a second.
 */
export class PacedWorker extends Worker {
  protected override async moveToActive(token: string, name?: string): Promise<Job> {
    try {
      return await super.moveToActive(token, name);
    } catch (error) {
      if (error instanceof ReplyError) await pause(REFUSED_PAUSE_MS);
      throw error;
    }
  }
}
