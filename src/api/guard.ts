// What stands between a caller's options and every function of the API. It warns of options that do
// not exist, and keeps a listener that fails from ending the caller's process.
import { setMaxListeners } from "node:events";
import { setImmediate } from "node:timers/promises";
import { errorMessage } from "../base/errors.ts";
import { nearestName } from "../base/text/nearest-name.ts";
import { listed, quoted } from "../base/text/wording.ts";
import type { OptionTable } from "../options/option.ts";

type Values = Record<string, unknown>;
type Listener = (...args: unknown[]) => unknown;

/** Makes the call `name`, whose options `table` declares, with a guarded copy of the given ones. */
export async function guard<Options extends object, Result>(
  name: string,
  table: OptionTable,
  given: Options | undefined,
  call: (options: Options) => Promise<Result>,
): Promise<Result> {
  const guarded = new GuardedCall(name, table, Object(given));
  const result = await guarded.make(call);
  guarded.release();
  return result;
}

/** As `guard`, for a call that starts a service. The signal stays in force until that is closed. */
export async function guardService<
  Options extends object,
  Service extends { close(): Promise<void> },
>(
  name: string,
  table: OptionTable,
  given: Options | undefined,
  start: (options: Options) => Promise<Service>,
): Promise<Service> {
  const guarded = new GuardedCall(name, table, Object(given));
  const service = await guarded.make(start);
  return { ...service, close: () => service.close().finally(() => guarded.release()) };
}

function warnProcess(message: string): void {
  process.emitWarning(message, "HyperfolkWarning");
}

/**
 * Listeners are called from timers and events too, where nothing could catch their errors. So an
 * error is not thrown on. It aborts the call, through a signal that the caller's own also aborts.
 */
class GuardedCall {
  readonly #name: string;
  readonly #table: OptionTable;
  readonly #given: Values;
  readonly #stop = new AbortController();
  #theirSignal: AbortSignal | undefined;
  #failure: { error: unknown } | undefined;
  #settled = false;

  constructor(name: string, table: OptionTable, given: Values) {
    this.#name = name;
    this.#table = table;
    this.#given = given;
    // Each task of an analysis listens to it, and Node would take more than ten for a leak.
    setMaxListeners(Number.POSITIVE_INFINITY, this.#stop.signal);
  }

  async make<Options, Result>(call: (options: Options) => Promise<Result>): Promise<Result> {
    try {
      const result = await call(this.#options() as Options);
      // An async listener that was called last gets a moment in which to reject.
      await setImmediate();
      if (this.#failure) throw this.#failure.error;
      return result;
    } catch (error) {
      this.release();
      throw this.#stop.signal.aborted ? this.#stop.signal.reason : error;
    } finally {
      this.#settled = true;
    }
  }

  /** Stops listening to the caller's signal, which may outlive many calls. */
  release(): void {
    this.#theirSignal?.removeEventListener("abort", this.#passAbortOn);
  }

  readonly #passAbortOn = (): void => this.#stop.abort(this.#theirSignal?.reason);

  #options(): Values {
    const options = { ...this.#given };
    // By name, since an option may be inherited, as a method of a class is.
    for (const option of Object.keys(this.#table)) {
      const value = this.#given[option];
      if (value === undefined) continue;
      options[option] =
        typeof value === "function" ? this.#caught(option, value as Listener) : value;
    }
    const warn =
      typeof options.onWarning === "function" ? (options.onWarning as Listener) : warnProcess;
    this.#follow(options.signal, warn);
    for (const doubt of unknownOptions(this.#name, this.#table, options)) warn(doubt);
    return { ...options, signal: this.#stop.signal };
  }

  #follow(signal: unknown, warn: (message: string) => void): void {
    if (signal === undefined || signal === null) return;
    if (typeof (signal as AbortSignal).addEventListener !== "function") {
      warn(
        `The option signal of ${this.#name} is not an AbortSignal, so it cannot stop the call. Of an AbortController, give the field signal.`,
      );
      return;
    }
    this.#theirSignal = signal as AbortSignal;
    if (this.#theirSignal.aborted) this.#passAbortOn();
    else this.#theirSignal.addEventListener("abort", this.#passAbortOn);
  }

  #caught(option: string, listener: Listener): Listener {
    let told = false;
    const fail = (error: unknown): void => {
      if (!this.#settled) {
        this.#failure ??= { error };
        this.#stop.abort(error);
      } else if (!told) {
        // There is no promise left to reject, and a service should not stop for its log's sake.
        told = true;
        warnProcess(`The listener ${option} of ${this.#name} has failed: ${errorMessage(error)}`);
      }
    };
    return (...args) => {
      try {
        Promise.resolve(listener.apply(this.#given, args)).catch(fail);
      } catch (error) {
        fail(error);
      }
    };
  }
}

/** A warning for each option, and each field of one, that the table does not declare. */
function unknownOptions(call: string, table: OptionTable, options: Values): string[] {
  const inFields = Object.entries(table).flatMap(([name, { fields }]) =>
    fields && typeof options[name] === "object"
      ? unknownAmong(`The option ${name} of ${call}`, "field", fields, Object(options[name]))
      : [],
  );
  return [...unknownAmong(call, "option", Object.keys(table), options), ...inFields];
}

function unknownAmong(owner: string, noun: string, known: string[], values: Values): string[] {
  return Object.keys(values)
    .filter((name) => values[name] !== undefined && !known.includes(name))
    .map((name) => {
      const meant = nearestName(name, known);
      const fix = meant ? `Did you mean ${meant}?` : `It has ${listed(known)}.`;
      return `${owner} has no ${noun} ${quoted(name)}. ${fix}`;
    });
}
