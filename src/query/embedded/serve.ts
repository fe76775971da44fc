import { errorMessage } from "../../base/errors.ts";
import type { RowListeners } from "../request.ts";
import { answer, WriteRefused } from "./answer.ts";
import { withGraph } from "./connection.ts";
import type { Reply, Request } from "./protocol.ts";

/** Carries out a request in this process. */
export async function serve(request: Request, listeners: RowListeners): Promise<Reply> {
  const readOnly = "query" in request && !request.query.write;
  try {
    return await withGraph(request.file, readOnly, async (connection) => {
      try {
        if ("query" in request)
          return { outcome: await answer(connection, request.query, listeners) };
        for (const statement of request.build) await connection.query(statement);
        return { outcome: { isCut: false } };
      } catch (error) {
        const message = errorMessage(error);
        if (/^Interrupted/.test(message)) return { failure: "timeout", message };
        const writes = error instanceof WriteRefused || /in a read-only database/.test(message);
        return { failure: writes ? "write" : "query", message };
      }
    });
  } catch (error) {
    return { failure: "open", message: errorMessage(error) };
  }
}
