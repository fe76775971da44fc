// The process in which Ladybug runs, so that it can be killed and its crashes stay its own.
import { once } from "node:events";
import type { Message, Request } from "./protocol.ts";
import { serve } from "./serve.ts";

const send = (message: Message): void => void process.send?.(message);

// Killed, not exited: an exit would wait for Ladybug's threads.
process.once("disconnect", () => process.kill(process.pid, "SIGKILL"));
process.once("message", async (request: Request) => {
  const reply = await serve(request, {
    onWarning: (warning) => send({ warning }),
    async onRows(columns, rows) {
      send({ columns, rows });
      await once(process, "message");
    },
  });
  send(reply);
});
