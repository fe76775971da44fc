// Numbering keys takes about as long as parsing them, so a large load does it on a second thread.
// The thread is lent the three tables of keys, is sent the keys in blocks, and gives all back when
// the batch is next looked at. Nothing is copied on the way, and the numbers are the same.
import {
  MessageChannel,
  type MessagePort,
  receiveMessageOnPort,
  type TransferListItem,
  Worker,
} from "node:worker_threads";
import { HyperfolkError } from "../../base/errors.ts";
import { packagePath } from "../../base/package.ts";
import type { ByKind } from "../../hypergraph/kinds.ts";
import type { KeyTableParts } from "./key-table.ts";
import type { PackedParts } from "./packed-keys.ts";

/** A kind's table of keys, and the numbers of its first `settled` taggings. */
export interface Numbered {
  table: KeyTableParts;
  numbers: Int32Array;
  settled: number;
}

export type Request = { lent: ByKind<Numbered> } | { keys: ByKind<PackedParts> } | { recall: true };
export type Reply = { numbered: ByKind<Numbered> } | { failure: string };

/** The cells that both threads share: the requests that are done, or −1 before the thread is up, and the tables' MiB. */
export const [DONE, TABLE_MIB] = [0, 1];

export interface ThreadData {
  port: MessagePort;
  state: Int32Array;
}

/** The reader waits once it is this many blocks ahead, so that they do not pile up in memory. */
const MOST_AHEAD = 8;

/** A block takes milliseconds, and a table that doubles some seconds. */
const PATIENCE_MS = 600_000;

/** The buffers under the typed arrays of a message, so that they are moved and not copied. */
export function buffersIn(message: object): TransferListItem[] {
  if (ArrayBuffer.isView(message)) return [message.buffer as ArrayBuffer];
  return Object.values(message).flatMap((value) =>
    typeof value === "object" ? buffersIn(value) : [],
  );
}

export class NumberingThread {
  readonly #state = new Int32Array(new SharedArrayBuffer(8)).fill(-1, DONE, DONE + 1);
  readonly #port: MessagePort;
  readonly #worker: Worker;
  #sent = 0;

  constructor() {
    const { port1, port2: port } = new MessageChannel();
    this.#port = port1;
    this.#worker = new Worker(packagePath("dist/store/load-buffer/numbering-thread.js"), {
      workerData: { port, state: this.#state } satisfies ThreadData,
      transferList: [port],
      // Flags such as --input-type, with which a caller's program may run, would stop a thread.
      execArgv: [],
    });
    // A thread that cannot start is never ready, and the load goes on without it.
    this.#worker.on("error", () => {}).unref();
  }

  get isReady(): boolean {
    return Atomics.load(this.#state, DONE) >= 0;
  }

  /** The memory of the tables, a few blocks ago. */
  get tableBytes(): number {
    return Atomics.load(this.#state, TABLE_MIB) * 2 ** 20;
  }

  send(request: Request): void {
    this.#port.postMessage(request, buffersIn(request));
    this.#waitUntilDone(++this.#sent - MOST_AHEAD);
  }

  /** Blocks until all keys are numbered, since those who look at a batch cannot wait otherwise. */
  recall(): ByKind<Numbered> {
    this.send({ recall: true });
    this.#waitUntilDone(this.#sent);
    const reply: Reply = receiveMessageOnPort(this.#port)?.message;
    if ("failure" in reply) throw new HyperfolkError(reply.failure);
    return reply.numbered;
  }

  close(): void {
    this.#port.close();
    void this.#worker.terminate();
  }

  #waitUntilDone(requests: number): void {
    for (
      let done = Atomics.load(this.#state, DONE);
      done < requests;
      done = Atomics.load(this.#state, DONE)
    ) {
      if (Atomics.wait(this.#state, DONE, done, PATIENCE_MS) === "timed-out")
        throw new HyperfolkError(
          "The thread that numbers keys has stopped, so nothing was stored. Check that the machine has memory left.",
        );
    }
  }
}
