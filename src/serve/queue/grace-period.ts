import { HyperfolkError } from "../../base/errors.ts";
import type { Listeners } from "../../base/progress.ts";
import type { Clock } from "./clock.ts";

/** The time for which a problem may last, such as an outage of Redis, before it becomes an error. */
export class GracePeriod {
  readonly #seconds: number;
  readonly #listeners: Listeners;
  readonly #clock: Clock;
  #startedMs: number | undefined;

  constructor(seconds: number, listeners: Listeners, clock: Clock) {
    this.#seconds = seconds;
    this.#listeners = listeners;
    this.#clock = clock;
  }

  /** The first call starts the period and warns of the problem. A call after the period's end throws. */
  noteProblem(problem: string): void {
    if (this.#startedMs === undefined) {
      this.#startedMs = this.#clock.monotonic();
      this.#listeners.onWarning?.(`${problem} Waiting up to ${this.#seconds} s.`);
    }
    if (this.#clock.monotonic() - this.#startedMs < 1000 * this.#seconds) return;
    throw new HyperfolkError(`Gave up after ${this.#seconds} s. ${problem}`);
  }

  /** The problem has gone, so the next one gets a whole period. */
  reset(): void {
    this.#startedMs = undefined;
  }
}
