/** The time that a query may take. What is spent waiting for the reader of its rows does not count. */
export class Allowance {
  readonly #onEnd: () => void;
  #leftMs: number;
  #since = 0;
  #timer: NodeJS.Timeout | undefined;
  #isOver = false;

  constructor(seconds: number, onEnd: () => void) {
    this.#leftMs = 1000 * seconds;
    this.#onEnd = onEnd;
    this.#resume();
  }

  async pausedFor(work: () => void | Promise<void>): Promise<void> {
    clearTimeout(this.#timer);
    this.#leftMs -= performance.now() - this.#since;
    await work();
    if (!this.#isOver) this.#resume();
  }

  stop(): void {
    this.#isOver = true;
    clearTimeout(this.#timer);
  }

  #resume(): void {
    this.#since = performance.now();
    this.#timer = setTimeout(this.#onEnd, Math.max(0, this.#leftMs));
  }
}
