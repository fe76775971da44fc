import { AsyncLocalStorage } from "node:async_hooks";
import { subscribe, unsubscribe } from "node:diagnostics_channel";
import type { Socket } from "node:net";

const NEW_SOCKET = "net.client.socket";

/**
 * Runs `connect`, and if that fails, destroys the sockets that it has opened. The driver cannot drop
 * the socket of a server that never greets it, and that would keep the process from ending.
 */
export async function leavingNoSocket<T>(connect: () => Promise<T>): Promise<T> {
  const within = new AsyncLocalStorage<true>();
  const sockets: Socket[] = [];
  const note = (message: unknown): void => {
    if (within.getStore()) sockets.push((message as { socket: Socket }).socket);
  };
  subscribe(NEW_SOCKET, note);
  try {
    return await within.run(true, connect);
  } catch (error) {
    for (const socket of sockets) socket.destroy();
    throw error;
  } finally {
    unsubscribe(NEW_SOCKET, note);
    within.disable();
  }
}
