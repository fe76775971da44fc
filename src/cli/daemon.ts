import type { LogOptions } from "../serve/queue/log.ts";

/** Keeps a service running, with a JSON line on standard error for each event, until it is told to stop. */
export async function runUntilStopped(
  start: (logging: LogOptions) => Promise<{ close(): Promise<void> }>,
): Promise<void> {
  // Listening starts first, so that a signal during the start is a clean stop too.
  const told = new Promise((resolve) => {
    process.on("SIGTERM", resolve).on("SIGINT", resolve);
  });
  // The service outlives whatever reads its output, such as a log shipper that is restarted.
  for (const stream of [process.stdout, process.stderr])
    stream.removeAllListeners("error").on("error", () => {});
  const service = await start({
    onLog: (entry) => process.stderr.write(`${JSON.stringify(entry)}\n`),
  });
  await told;
  await service.close();
}
