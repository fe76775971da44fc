// What the thread of `NumberingThread` runs.
import { workerData } from "node:worker_threads";
import { errorMessage } from "../../base/errors.ts";
import { byKind, KINDS } from "../../hypergraph/kinds.ts";
import {
  buffersIn,
  DONE,
  type Reply,
  type Request,
  TABLE_MIB,
  type ThreadData,
} from "./numbering.ts";
import { PackedKeys } from "./packed-keys.ts";
import { VertexColumn } from "./vertex-column.ts";

const { port, state }: ThreadData = workerData;
const columns = byKind(() => new VertexColumn());
/** It is told at the recall, when the reader listens. */
let failure: string | undefined;

function carryOut(request: Request): void {
  if ("recall" in request) {
    const reply: Reply =
      failure === undefined ? { numbered: byKind((kind) => columns[kind].lend()) } : { failure };
    port.postMessage(reply, buffersIn(reply));
  } else if (failure === undefined) {
    for (const kind of KINDS) {
      if ("lent" in request) columns[kind].takeOver(request.lent[kind]);
      else columns[kind].number(new PackedKeys(request.keys[kind]));
    }
    const bytes = KINDS.reduce((sum, kind) => sum + columns[kind].vertices.keys.bytes, 0);
    Atomics.store(state, TABLE_MIB, bytes / 2 ** 20);
  }
}

port.on("message", (request: Request) => {
  try {
    carryOut(request);
  } catch (error) {
    failure = errorMessage(error);
  }
  Atomics.add(state, DONE, 1);
  Atomics.notify(state, DONE);
});
Atomics.store(state, DONE, 0);
