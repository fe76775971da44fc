import type { TaskQueue } from "piscina";

type Waiting = Parameters<TaskQueue["push"]>[0];

/**
 * The order in which threads take tasks. One that is asked for after the first has finished is mostly
 * a step in a chain, whose next step waits for it. So it goes before those that were asked for at the
 * start. Otherwise the chains would be left for the end, with work for only one thread.
 */
export class FollowUpsFirst implements TaskQueue {
  readonly #first: Waiting[] = [];
  readonly #followUps: Waiting[] = [];
  /** Whether a thread has come back for more since nothing was waiting. */
  #isUnderWay = false;

  get size(): number {
    return this.#first.length + this.#followUps.length;
  }

  push(task: Waiting): void {
    if (this.size === 0) this.#isUnderWay = false;
    (this.#isUnderWay ? this.#followUps : this.#first).push(task);
  }

  /** The pool puts a task back like this if it finds no thread free for it. */
  unshift(task: Waiting): void {
    this.#followUps.unshift(task);
  }

  shift(): Waiting | null {
    this.#isUnderWay = true;
    return this.#followUps.shift() ?? this.#first.shift() ?? null;
  }

  remove(task: Waiting): void {
    for (const list of [this.#first, this.#followUps]) {
      if (list.includes(task)) list.splice(list.indexOf(task), 1);
    }
  }
}
