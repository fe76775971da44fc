import { randomUUID } from "node:crypto";
import { homedir, hostname } from "node:os";
import { join } from "node:path";
import { ReplyError } from "ioredis";
import { closedOnAbort, untilAborted } from "../../base/cancellation.ts";
import { endsWithin } from "../../base/deadline.ts";
import { errorCode, errorMessage } from "../../base/errors.ts";
import { resolveOptions } from "../../options/resolve.ts";
import { ALGORITHM_VERSION } from "../../tasks/task.ts";
import { defaultThreads } from "../../tasks/thread-runner.ts";
import { explainRedis } from "./explain.ts";
import { logTo } from "./log.ts";
import { DEFAULT_CACHE_MIB, WORKER, type WorkerOptions } from "./options.ts";
import { PacedWorker } from "./paced-worker.ts";
import { announce, type WorkerInfo, withdraw } from "./presence.ts";
import { BULL_OPTIONS, TASK_QUEUE } from "./protocol.ts";
import { connect, evictionPolicy, evictionProblem } from "./redis.ts";
import { repeat } from "./repeat.ts";
import { queueSettings } from "./settings.ts";
import { SnapshotFolder, sharedFolder } from "./snapshots/folder.ts";
import { SnapshotSupply } from "./snapshots/supply.ts";
import { TaskProcessor } from "./task-processor.ts";

/** A dead worker's task goes to another within about 10 s, and fails with the fourth that it outlives. */
const LOCKS = { lockDuration: 6000, stalledInterval: 2000, maxStalledCount: 3 };
/** For the tasks under way at a stop. Docker kills a container after 10 s. */
const GRACE_SECONDS = 4;
const CACHE_UNUSED_SECONDS = 24 * 3600;

export interface RunningWorker {
  /** Takes no more tasks, and hands back those that do not end within seconds. */
  close(): Promise<void>;
}

/** Carries out the tasks of any store that uses this Redis, until it is closed. */
export async function startWorker(options: WorkerOptions = {}): Promise<RunningWorker> {
  resolveOptions(WORKER, options);
  const settings = queueSettings(options);
  const log = logTo(options);
  const redis = await connect(settings, "waiting", options);
  const onError = (error: unknown): void => {
    const ofRedis =
      redis.status !== "ready" ||
      error instanceof ReplyError ||
      /^(ECONN|EPIPE)/.test(errorCode(error));
    const cause = ofRedis ? explainRedis(error, settings) : error;
    log("warn", "queue trouble", { error: errorMessage(cause) });
  };
  const info: WorkerInfo = {
    id: randomUUID(),
    host: hostname(),
    threads: options.threads ?? defaultThreads(),
    algorithmVersion: ALGORITHM_VERSION,
    shared: settings.sharedDir !== undefined,
  };
  const cache = new SnapshotFolder(options.cacheDir ?? defaultCacheDir(), {
    bytes: (options.cacheSize ?? DEFAULT_CACHE_MIB) * 2 ** 20,
    unusedSeconds: CACHE_UNUSED_SECONDS,
  });
  const supply = new SnapshotSupply(
    { redis, cache, shared: sharedFolder(settings.sharedDir) },
    log,
  );
  const processor = new TaskProcessor(redis, supply, info.threads, log);
  const worker = new PacedWorker(TASK_QUEUE, (job, token) => processor.process(job, token), {
    ...BULL_OPTIONS,
    ...LOCKS,
    connection: redis,
    concurrency: info.threads,
    runRetryDelay: 1000,
  });
  worker.on("error", onError);
  worker.on("failed", (job, error) => {
    log("error", "task failed", { job: job?.id, task: job?.name, error: error.message });
  });
  const beat = async (): Promise<void> => {
    await announce(redis, info);
    await processor.tidy();
  };
  const stopBeating = repeat(1000, beat, onError);

  const close = async (): Promise<void> => {
    // An abort should take about a second, so it hands the tasks back at once.
    const grace = redis.status === "ready" && !options.signal?.aborted ? GRACE_SECONDS : 0;
    const ended = worker.close();
    if (!(await endsWithin(grace, ended))) {
      processor.handBack();
      await endsWithin(1, ended);
    }
    await endsWithin(
      1,
      stopBeating().then(() => withdraw(redis, info)),
    );
    await processor.close();
    redis.disconnect();
    log("info", "worker stopped");
  };

  const policy = await untilAborted(evictionPolicy(redis), options).catch(() => undefined);
  const problem = evictionProblem(policy);
  if (problem) log("warn", "Redis may evict", { advice: problem });
  log("info", "worker started", { redis: settings.address, ...info });
  return { close: await closedOnAbort(close, options) };
}

function defaultCacheDir(): string {
  return join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "hyperfolk", "snapshots");
}
