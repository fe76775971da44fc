// A webhook's URL is a secret: whoever has it can post to the channel. No message here shows it.
import { errorCode, InputError } from "../../../base/errors.ts";
import { packageVersion } from "../../../base/package.ts";
import { basicAuth } from "../../../load/read/remote/address.ts";

const ANSWER_SECONDS = 10;

export interface Webhook {
  url: string;
  headers: Record<string, string>;
}

export interface Refusal {
  reason: string;
  /** Another try would meet the same. */
  final: boolean;
}

/** The given webhook, else that of the environment, if there is one. */
export function webhookOf(given: string | undefined): Webhook | undefined {
  const text = given ?? (process.env.HYPERFOLK_NOTIFY || undefined);
  if (text === undefined) return undefined;
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new InputError(
      `${given === undefined ? "HYPERFOLK_NOTIFY" : "--notify"} is no http or https URL. Write it like https://chat.example.org/hooks/SECRET.`,
    );
  }
  const headers: Webhook["headers"] = {
    "Content-Type": "application/json",
    "User-Agent": `hyperfolk/${packageVersion()}`,
  };
  // `fetch` refuses a URL with a password, and would quote it in its error.
  const authorization = basicAuth(url);
  if (authorization) headers.Authorization = authorization;
  url.username = "";
  url.password = "";
  return { url: url.href, headers };
}

/** One try. Gives nothing if the body was taken. */
export async function post(
  { url, headers }: Webhook,
  body: object,
  signal: AbortSignal,
): Promise<Refusal | undefined> {
  // Not AbortSignal.any: Node 20 had none at first, and holds its sources only weakly.
  const stop = new AbortController();
  const abort = (): void => stop.abort();
  const timer = setTimeout(abort, 1000 * ANSWER_SECONDS);
  signal.addEventListener("abort", abort);
  try {
    // Following a redirect would turn the POST into a GET, which would seem to have worked.
    const response = await fetch(url, {
      method: "POST",
      headers,
      body: JSON.stringify(body),
      redirect: "manual",
      signal: stop.signal,
    });
    await response.body?.cancel().catch(() => {});
    const { ok, status } = response;
    if (ok) return undefined;
    const final = status < 500 && status !== 408 && status !== 429;
    const advice = final ? " Check the URL of --notify or HYPERFOLK_NOTIFY." : "";
    return { reason: `The webhook answered with status ${status}.${advice}`, final };
  } catch (error) {
    const cause = stop.signal.aborted
      ? `no answer in ${ANSWER_SECONDS} s`
      : errorCode((error as Error).cause) || "the request could not be made";
    return { reason: `The webhook cannot be reached (${cause}).`, final: false };
  } finally {
    clearTimeout(timer);
    signal.removeEventListener("abort", abort);
  }
}
