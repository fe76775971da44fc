import { HyperfolkError } from "../../base/errors.ts";
import type { Listeners } from "../../base/progress.ts";

/** Bears with a problem for a time. It is told once, and thrown if it lasts. */
export class Patience {
  readonly #seconds: number;
  readonly #listeners: Listeners;
  #since: number | undefined;

  constructor(seconds: number, listeners: Listeners) {
    this.#seconds = seconds;
    this.#listeners = listeners;
  }

  bear(problem: string): void {
    if (this.#since === undefined) {
      this.#since = performance.now();
      this.#listeners.onWarning?.(`${problem} Waiting up to ${this.#seconds} s.`);
    }
    if (performance.now() - this.#since < 1000 * this.#seconds) return;
    throw new HyperfolkError(`Gave up after ${this.#seconds} s. ${problem}`);
  }

  relieve(): void {
    this.#since = undefined;
  }
}
