import type { Progress } from "../../../base/progress.ts";
import { PULSE } from "./protocol.ts";

/** A process that gives no pulse for this long is frozen, unless the stall limit is shorter. */
const FROZEN_SECONDS = 30;
/** From this silence on, the service says that the run cannot advance. */
const SUSPECT_SECONDS = 10;
const BEAT_SECONDS = PULSE.everyMs / 1000;

/**
 * Tells an attempt that is stuck from one that is merely long. It counts beats and not the time
 * on a clock, so a machine that was suspended, or a service that was kept waiting, blames nobody.
 */
export class Watchdog {
  readonly #stallSeconds: number;
  #started = false;
  /** Seconds without a pulse, and without any sign of work. */
  #silent = 0;
  #idle = 0;
  #progress: Progress | undefined;

  constructor(stallSeconds: number) {
    this.#stallSeconds = stallSeconds;
  }

  pulse(working: boolean): void {
    this.#started = true;
    this.#silent = 0;
    if (working) this.#idle = 0;
  }

  /** A report that only repeats the one before is no progress. */
  progress(progress: Progress): void {
    const { stage, done } = this.#progress ?? {};
    if (progress.stage !== stage || progress.done !== done) this.#idle = 0;
    this.#progress = progress;
  }

  get seemsFrozen(): boolean {
    return this.#silent > Math.min(SUSPECT_SECONDS, this.#frozenSeconds / 2);
  }

  get seemsStalled(): boolean {
    return this.#idle > Math.min(FROZEN_SECONDS, this.#stallSeconds / 2);
  }

  /**
   * To be called once for each pulse that is due. `excused` says that the attempt is waiting for
   * something that is itself under way. Gives the reason to stop it, if there is one.
   */
  beat(excused: boolean): string | undefined {
    this.#silent += BEAT_SECONDS;
    this.#idle = excused || !this.#started ? 0 : this.#idle + BEAT_SECONDS;
    const where = this.#progress ? ` Its last step was "${this.#progress.stage}".` : "";
    if (this.#silent > this.#frozenSeconds)
      return `The run's process was frozen for ${this.#frozenSeconds} s, and was stopped.${where}`;
    if (this.#idle <= this.#stallSeconds || this.seemsFrozen) return undefined;
    return `The run made no progress for ${this.#stallSeconds} s, and was stopped.${where} If it only needs longer, raise --stall of "hyperfolk serve".`;
  }

  get #frozenSeconds(): number {
    return this.#started ? Math.min(FROZEN_SECONDS, this.#stallSeconds) : FROZEN_SECONDS;
  }
}
