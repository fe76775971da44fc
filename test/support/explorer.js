import { afterAll } from "vitest";
import { MAIN, startNode } from "./files.js";
import { until } from "./queue.js";

const started = [];
afterAll(() => {
  for (const child of started) child.kill();
});

/** Starts `explore`. `get` and `ask` call its routes with the token. */
export async function startExplorer(store, options) {
  const { child, output, ended } = startNode([MAIN, "explore", store], options);
  started.push(child);
  await until(() => output.stdout.includes("\n"));
  const url = new URL(output.stdout.split("\n")[0]);
  const headers = { authorization: `Bearer ${url.searchParams.get("token")}` };
  const call = (path, init) => fetch(`${url.origin}/api/${path}`, { headers, ...init });
  const get = async (path, params) => (await call(`${path}?${new URLSearchParams(params)}`)).json();
  const ask = async (body) => {
    const text = await (await call("query", { method: "POST", body: JSON.stringify(body) })).text();
    return text
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
  };
  const mapped = () => until(async () => (await get("state")).hasMap);
  return { url, child, ended, call, get, ask, mapped };
}
