import type { QueryEvent, QueryRequest } from "../src/serve/explore/protocol.ts";

const token = new URLSearchParams(location.search).get("token") ?? "";

const GONE =
  'The server does not answer. Start "hyperfolk explore" again, and open its new address.';

/** An address that works as a link, too. */
export function apiAddress(path: string, params: Record<string, string> = {}): string {
  return `api/${path}?${new URLSearchParams({ ...params, token })}`;
}

async function request(address: string, init: RequestInit): Promise<Response> {
  const response = await fetch(address, init).catch((error) => {
    throw init.signal?.aborted ? error : new Error(GONE);
  });
  if (!response.ok) throw new Error(await response.text());
  return response;
}

export async function get<T>(
  path: string,
  params?: Record<string, string>,
  signal?: AbortSignal,
): Promise<T> {
  return (await request(apiAddress(path, params), { signal })).json();
}

/** It fails if the response breaks off before its last event. */
export async function* queryEvents(
  query: QueryRequest,
  signal: AbortSignal,
): AsyncGenerator<QueryEvent> {
  const { body } = await request(apiAddress("query"), {
    method: "POST",
    body: JSON.stringify(query),
    signal,
  });
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = ""; ; ) {
    const { value } = (await reader?.read()) ?? {};
    if (value === undefined) throw new Error(GONE);
    const lines = (rest + value).split("\n");
    rest = lines.pop() ?? "";
    for (const line of lines) yield JSON.parse(line);
  }
}
