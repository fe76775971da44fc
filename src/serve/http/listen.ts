import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { errorCode, errorMessage, HyperfolkError } from "../../base/errors.ts";

/** Gives the address for a browser. `flags` are those by which the command's user can choose another. */
export async function listen(
  server: Server,
  host: string,
  port: number,
  flags = "--port",
): Promise<string> {
  await once(server.listen(port, host), "listening").catch((error) => {
    throw new HyperfolkError(
      errorCode(error) === "EADDRINUSE"
        ? `Port ${port} is in use. Choose another with --port.`
        : `Could not listen on ${host}, port ${port} (${errorCode(error) || errorMessage(error)}). Check ${flags}.`,
    );
  });
  const { address, port: bound } = server.address() as AddressInfo;
  const name = ["0.0.0.0", "::"].includes(address) ? "localhost" : address;
  return `http://${name.includes(":") ? `[${name}]` : name}:${bound}/`;
}
