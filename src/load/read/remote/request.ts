// One GET, directly or through a proxy. `fetch` would not do: it knows no proxy, has fixed
// time-outs, and takes a compressed body that is cut short for a whole one.
import * as http from "node:http";
import * as https from "node:https";
import { isIP, type Socket } from "node:net";
import { connect } from "node:tls";
import { packageVersion } from "../../../base/package.ts";
import { basicAuth } from "./address.ts";
import { refusal, silence, unreachable } from "./failures.ts";
import { hostOf, portOf, proxyFor } from "./proxy.ts";

export interface Line {
  /** The longest silence, whether in connecting, before the answer or within it. */
  timeoutSeconds: number;
  /** Closes every connection that was made with it. */
  closer: AbortSignal;
}

type Headers = Record<string, string | undefined>;

/** Gives the answer as soon as its headers are there. Its body fails if the server falls silent. */
export async function get(url: URL, given: Headers, line: Line): Promise<http.IncomingMessage> {
  const headers = { host: url.host, "user-agent": `hyperfolk/${packageVersion()}`, ...given };
  const path = url.pathname + url.search;
  const proxy = proxyFor(url);
  if (!proxy) return send(url, { path }, headers, line);

  const toProxy = { "proxy-authorization": basicAuth(proxy) };
  if (url.protocol === "http:") {
    return send(proxy, { path: url.origin + path }, { ...headers, ...toProxy }, line);
  }
  const target = `${url.hostname}:${portOf(url)}`;
  const opening = { method: "CONNECT", path: target };
  const tunnel = await send(proxy, opening, { host: target, ...toProxy }, line);
  if (tunnel.statusCode !== 200) throw refusal(tunnel, "the proxy");
  const host = hostOf(url);
  const createConnection = (): Socket =>
    connect({ socket: tunnel.socket, host, servername: isIP(host) ? undefined : host });
  return send(url, { path, createConnection }, headers, line);
}

function send(
  server: URL,
  options: http.RequestOptions,
  headers: Headers,
  { timeoutSeconds, closer }: Line,
): Promise<http.IncomingMessage> {
  return new Promise((resolve, reject) => {
    closer.throwIfAborted();
    const request = (server.protocol === "https:" ? https : http).request({
      host: hostOf(server),
      port: portOf(server),
      // A connection of its own, so that none is left open.
      agent: options.createConnection ? undefined : false,
      headers: Object.fromEntries(Object.entries(headers).filter(([, value]) => value)),
      ...options,
    });
    let answer: http.IncomingMessage | undefined;
    const onAnswer = (response: http.IncomingMessage): void => {
      answer = response;
      // Whoever reads the body still meets the error.
      response.on("error", () => {});
      resolve(response);
    };
    request.on("response", onAnswer);
    request.on("connect", (response, socket) => {
      socket.setTimeout(0).on("error", () => {});
      onAnswer(response);
    });
    request.on("error", (error) => reject(unreachable(error, server.host)));
    request.on("socket", (socket) => {
      socket.setTimeout(1000 * timeoutSeconds, () => {
        const what = socket.connecting ? "could not be reached" : "sent nothing";
        (answer ?? request).destroy(silence(`${server.host} ${what}`, timeoutSeconds));
      });
    });
    closer.addEventListener("abort", () => {
      // The body first: one that ends with its connection would otherwise seem whole.
      answer?.destroy(new Error("closed"));
      request.destroy();
      request.socket?.destroy();
    });
    request.end();
  });
}
