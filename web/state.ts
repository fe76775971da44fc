import type { State } from "../src/serve/explore/protocol.ts";
import { find } from "./dom.ts";
import { progressText } from "./parts.ts";
import { get } from "./server.ts";

const POLL_MS = 300;

/** Waits until the server is so far, and meanwhile shows what it is doing. */
export async function stateWhen(
  isReady: (state: State) => boolean,
  signal: AbortSignal,
): Promise<State> {
  for (; ; await new Promise((resolve) => setTimeout(resolve, POLL_MS))) {
    const state = await get<State>("state", {}, signal);
    find("#title").textContent = state.title;
    const isWaiting = !isReady(state) && state.progress !== null;
    find("#status").textContent = isWaiting && state.progress ? progressText(state.progress) : "";
    if (isReady(state)) return state;
    if (!isWaiting) throw new Error(state.error ?? "The store could not be read.");
  }
}

export const isRead = ({ counts }: State): boolean => counts !== null;
