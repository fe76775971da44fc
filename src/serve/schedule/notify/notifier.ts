import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { Database } from "better-sqlite3";
import { z } from "zod";
import { endsWithin } from "../../../base/deadline.ts";
import { errorMessage } from "../../../base/errors.ts";
import { writeAtomically } from "../../../base/files/atomic-file.ts";
import { readRuns, readRunsFrom } from "../../../store/runs.ts";
import type { Clock } from "../../queue/clock.ts";
import type { Log } from "../../queue/log.ts";
import { repeat } from "../../queue/repeat.ts";
import { readOverview } from "../alerts.ts";
import { reportsFolder } from "../reports.ts";
import { describeRun } from "../runs.ts";
import { peek } from "../service/access.ts";
import {
  type Facts,
  findHalt,
  findNews,
  firstRunOfInterest,
  type News,
  toldAtFirst,
  toldSchema,
} from "./news.ts";
import { post, type Webhook } from "./webhook.ts";

const TICK_MS = 500;
/** The pause before the second and each later try. */
const BACK_OFF_SECONDS = [1, 5, 30, 120, 600];
/** While the webhook is down, no more than this many notifications wait. The oldest are dropped. */
const MOST_WAITING = 100;
const LONGEST_TEXT = 1500;
/** How long a service that stops waits for the answer to a notification that is on its way. */
const CLOSING_SECONDS = 3;

const letterSchema = z.object({
  body: z.looseObject({ id: z.string(), event: z.string(), schedule: z.string().nullable() }),
  tries: z.number(),
});
const memorySchema = z.object({
  told: toldSchema.optional(),
  halted: z.boolean(),
  outbox: z.array(letterSchema),
});

type Letter = z.infer<typeof letterSchema>;

interface Surroundings {
  store: string;
  webhook: Webhook;
  haltedBy(): string | null | undefined;
  onOutcome(sent: boolean): void;
  log: Log;
  clock: Clock;
}

/**
 * Posts each piece of news once, in order, in loops of its own that no run waits for.
 *
 * What was told, and what still has to be sent, is kept in a file among the reports. It is not in the
 * store, because a store that cannot be written is itself news.
 */
export class Notifier {
  readonly #around: Surroundings;
  readonly #file: string;
  readonly #memory: z.infer<typeof memorySchema>;
  readonly #abandon = new AbortController();
  #loops: (() => Promise<void>)[] = [];
  #facts: Facts | undefined;
  #saved = "";
  #saving = Promise.resolve();
  #notBefore = 0;

  constructor(surroundings: Surroundings) {
    this.#around = surroundings;
    this.#file = join(reportsFolder(surroundings.store), ".notified.json");
    try {
      this.#memory = memorySchema.parse(JSON.parse(readFileSync(this.#file, "utf8")));
    } catch {
      // Without the file, whatever is wrong now is told, even if it was told before.
      this.#memory = { halted: false, outbox: [] };
    }
  }

  begin(): void {
    const onError = (error: unknown): void =>
      this.#around.log("error", "notifying is failing", { error: errorMessage(error) });
    this.#loops = [() => this.#look(), () => this.#send()].map((step) =>
      repeat(TICK_MS, step, onError),
    );
  }

  async close(): Promise<void> {
    const stopped = Promise.all(this.#loops.map((stop) => stop()));
    await endsWithin(CLOSING_SECONDS, stopped);
    this.#abandon.abort();
    await stopped;
  }

  async #look(): Promise<void> {
    const { store, haltedBy, clock } = this.#around;
    const memory = this.#memory;
    // Data also grows stale while the store cannot be read, so the last facts then stand.
    this.#facts = (await peek(store, (db) => this.#read(db)).catch(() => undefined)) ?? this.#facts;
    const news = findHalt(memory.halted, haltedBy());
    if (news.length > 0) memory.halted = !memory.halted;
    if (this.#facts && memory.told) {
      const found = findNews(memory.told, this.#facts, clock.now());
      news.push(...found.news);
      memory.told = found.told;
    }
    memory.outbox.push(
      ...news.map((each) => ({ body: bodyOf(store, each, clock.now()), tries: 0 })),
    );
    // The first notification is never dropped, because it may be being sent.
    for (const letter of memory.outbox.splice(1, memory.outbox.length - MOST_WAITING))
      this.#report(letter, "Too many notifications were waiting.");
    await this.#save();
  }

  #read(db: Database): Facts {
    const overview = readOverview(db);
    const lastRun = readRuns(db, "all", 1)[0]?.id ?? 0;
    let { told } = this.#memory;
    told ??= toldAtFirst(overview, lastRun);
    // A store that was restored from a backup gives out the same ids again.
    this.#memory.told = { ...told, lastRun: Math.min(told.lastRun, lastRun) };
    return { overview, runs: readRunsFrom(db, firstRunOfInterest(this.#memory.told)) };
  }

  async #send(): Promise<void> {
    const { webhook, clock, log } = this.#around;
    const { outbox } = this.#memory;
    const [letter] = outbox;
    if (!letter || clock.monotonic() < this.#notBefore) return;
    await this.#saving;
    const refusal = await post(webhook, letter.body, this.#abandon.signal);
    if (refusal && this.#abandon.signal.aborted) return;
    const pause = refusal && !refusal.final ? BACK_OFF_SECONDS[letter.tries++] : undefined;
    if (pause === undefined) outbox.shift();
    this.#notBefore = clock.monotonic() + 1000 * (pause ?? 0);
    await this.#save();
    if (pause === undefined) return this.#report(letter, refusal?.reason);
    const fields = { id: letter.body.id, attempt: letter.tries, error: refusal?.reason };
    log("warn", "notification will be tried again", fields);
  }

  #report({ body: { id, event, schedule } }: Letter, error: string | undefined): void {
    const { log, onOutcome } = this.#around;
    if (error === undefined) log("info", "notification sent", { id, event, schedule });
    else log("error", "notification dropped", { id, event, schedule, error });
    onOutcome(error === undefined);
  }

  /** A full disk must not silence the service, so a failure here is only logged. */
  #save(): Promise<void> {
    const write = async (): Promise<void> => {
      const text = JSON.stringify(this.#memory);
      if (text !== this.#saved) await writeAtomically(this.#file, text);
      this.#saved = text;
    };
    this.#saving = this.#saving
      .then(write)
      .catch((error) =>
        this.#around.log("error", "notifications not recorded", { error: errorMessage(error) }),
      );
    return this.#saving;
  }
}

function bodyOf(
  store: string,
  { event, schedule, message, run }: News,
  now: number,
): Letter["body"] {
  return {
    text: asChatText(`hyperfolk, ${basename(store)}: ${message}`),
    id: randomUUID(),
    event,
    time: new Date(now).toISOString(),
    store,
    schedule,
    run: run ? describeRun(store, run) : null,
  };
}

/** An error may quote an export. In a chat, "<!channel>" or "@all" in it would call everyone. */
function asChatText(text: string): string {
  const short = text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
  return short
    .replaceAll("<", "‹")
    .replaceAll(">", "›")
    .replaceAll("@", "＠")
    .replaceAll("](", "] (");
}
