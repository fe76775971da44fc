import { fileURLToPath } from "node:url";
import { inspect } from "node:util";
import { endsWithin } from "../../../base/deadline.ts";
import { InputError } from "../../../base/errors.ts";
import type { Row } from "./row.ts";

/**
 * What can be loaded: a path or a list of them, rows, or the content of one file, as bytes or as a
 * stream of bytes or text.
 */
export type Inputs =
  | string
  | URL
  | readonly (string | URL)[]
  | Iterable<Row>
  | AsyncIterable<Row>
  | ReadableStream<Row>
  | Uint8Array
  | AsyncIterable<Uint8Array | string>
  | ReadableStream<Uint8Array | string>;

type Step = IteratorResult<unknown>;

/** The parts of a Node stream or a web stream that are used here. Neither need be there. */
type MaybeStream = Partial<NodeJS.EventEmitter & ReadableStream & Iterable<unknown>> &
  Partial<AsyncIterable<unknown>> & { destroy?(): void; path?: unknown };

/** An iterator may take this long to clean up. One that is stuck would never answer. */
const CLOSE_SECONDS = 0.25;

/** Gives `use` the paths, or else a feed, which is closed afterwards, whether it was read or not. */
export async function withInputs<T>(
  inputs: Inputs,
  use: (taken: readonly string[] | Feed) => Promise<T>,
): Promise<T> {
  if (isAddress(inputs)) return use([pathOf(inputs)]);
  if (Array.isArray(inputs) && inputs.every(isAddress)) return use(inputs.map(pathOf));
  const feed = new Feed(inputs instanceof Uint8Array ? [inputs] : inputs);
  return use(feed).finally(() => feed.close());
}

function isAddress(input: unknown): input is string | URL {
  return typeof input === "string" || input instanceof URL;
}

function pathOf(address: string | URL): string {
  if (typeof address === "string") return address;
  return address.protocol === "file:" ? fileURLToPath(address) : address.href;
}

/** The items of a caller's array, iterable or stream, behind one way to read them and to stop. */
export class Feed {
  /** Of a stream that reads a file. */
  readonly path: string | undefined;
  /** Whether `next` gives promises. Awaiting each row of an array would cost more than reading it. */
  readonly isAsync: boolean;
  /** What the caller's iterator has thrown, so that it can reach the caller as it was. */
  failure: { error: unknown } | undefined;
  readonly #source: MaybeStream;
  readonly #iterator: Iterator<unknown> | AsyncIterator<unknown>;
  #first: Step | undefined;

  constructor(input: unknown) {
    const source: MaybeStream = Object(input);
    this.#source = source;
    this.path = typeof source.path === "string" ? source.path : undefined;
    this.isAsync = Symbol.asyncIterator in source || "getReader" in source;
    this.#iterator = iteratorOf(source) ?? refuse(input);
    // A stream's error ends the process if it comes before anyone listens. Reading still meets it.
    if (source.destroy) source.on?.("error", () => {});
  }

  /** The first item, which `next` then gives again. Undefined if there is none. */
  async peek(): Promise<unknown> {
    this.#first = await this.nextChunk();
    return this.#first.done ? undefined : this.#first.value;
  }

  next(): Step | Promise<Step> {
    const first = this.#first;
    this.#first = undefined;
    return first ?? this.#iterator.next();
  }

  /** As `next`, and notes a failure. */
  async nextChunk(): Promise<Step> {
    try {
      return await this.next();
    } catch (error) {
      this.failure = { error };
      throw error;
    }
  }

  async close(): Promise<void> {
    const stop = async (): Promise<unknown> => {
      // A stream's iterator would first wait for the chunk that it has been asked for.
      this.#source.destroy?.();
      return this.#iterator.return?.();
    };
    await endsWithin(CLOSE_SECONDS, stop());
  }
}

function iteratorOf(source: MaybeStream): Iterator<unknown> | AsyncIterator<unknown> | undefined {
  const reader = source.getReader?.();
  if (!reader) return source[Symbol.asyncIterator]?.() ?? source[Symbol.iterator]?.();
  return {
    next: () => reader.read() as Promise<Step>,
    return: () => reader.cancel().then(() => ({ done: true, value: undefined })),
  };
}

function refuse(input: unknown): never {
  const given = input instanceof Promise ? "a promise" : inspect(input, { depth: 0 }).slice(0, 100);
  throw new InputError(
    `The input is ${given}, but must be a path, a list of paths, a list or iterable of rows, or a stream.`,
  );
}
