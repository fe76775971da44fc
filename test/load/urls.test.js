import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { createServer as createSecureServer } from "node:https";
import { connect } from "node:net";
import { basename, dirname } from "node:path";
import { pipeline } from "node:stream";
import { inspect as show } from "node:util";
import { brotliCompressSync, deflateSync, gzipSync } from "node:zlib";
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { InputError, ingest, inspect } from "../../src/index.ts";
import { loadOnce } from "../../src/load/load-once.ts";
import { displayUrl, isUrl, keepCopy } from "../../src/load/read/remote/index.ts";
import { folder, MAIN, query, ROOT, startNode, storedTaggings, zip } from "../support/files.js";

const CSV = "user,resource,tag\nann,r1,tea\nbob,r1,milk\n";
const MORE = `${CSV}cy,r2,tea\n`;
const MONDAY = "Mon, 01 Jan 2024 00:00:00 GMT";
const MOVIELENS = {
  "tags.csv": "userId,movieId,tag,timestamp\n1,7,funny,1200000000\n",
  "movies.csv": "movieId,title,genres\n7,Owl Hill (1990),Drama\n",
};

let temporary;
beforeEach(() => {
  temporary = folder()();
  vi.stubEnv("TMPDIR", temporary);
  vi.stubEnv("HYPERFOLK_URL_ATTEMPTS", "1");
  for (const name of ["http_proxy", "https_proxy", "no_proxy"]) {
    for (const spelling of [name, name.toUpperCase()]) vi.stubEnv(spelling, "");
  }
});
afterEach(() => {
  vi.unstubAllEnvs();
  expect(readdirSync(temporary)).toEqual([]);
});

/** A server on the loopback, which notes its requests. */
async function serve(handler, tls) {
  const requests = [];
  const listener = (request, response) => handler(response, request, requests.push(request));
  const server = tls ? createSecureServer(tls, listener) : createServer(listener);
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  const host = `127.0.0.1:${server.address().port}`;
  const scheme = tls ? "https" : "http";
  const secret = (path) => `${scheme}://ann:s3cret%2F@${host}${path}?token=s3cret#s3cret`;
  return { url: `${scheme}://${host}`, host, secret, requests, server };
}

const send =
  (body, headers = {}, status = 200) =>
  (response) =>
    response.writeHead(status, { "content-length": Buffer.byteLength(body), ...headers }).end(body);
const redirect = (location) => send("", { location }, 302);
/** Writes the answer as it is, and closes the connection. */
const raw = (headers, body) => (response) =>
  response.socket.end(
    Buffer.concat([Buffer.from(`HTTP/1.1 200 OK\r\n${headers}\r\n`), Buffer.from(body)]),
  );

/** Has `file.body` under `file.headers`, and answers conditional requests. */
function serveFile(file) {
  file.sent = 0;
  return serve((response, { headers }) => {
    const asked = headers["if-none-match"] ?? headers["if-modified-since"];
    if (asked && Object.values(file.headers).includes(asked)) return response.writeHead(304).end();
    file.sent++;
    send(file.body, file.headers)(response);
  });
}

async function failureOf(url, options) {
  const store = folder();
  const error = await ingest(store("store.db"), url, options).then(
    () => expect.unreachable("it has loaded"),
    (thrown) => thrown,
  );
  expect(readdirSync(store())).toEqual([]);
  expect(show(error, { depth: 9 })).not.toContain("s3cret");
  return error;
}

async function command(args, env, cwd) {
  const { output, ended } = startNode([MAIN, ...args], { env: { ...process.env, ...env }, cwd });
  return { ...(await ended), ...output };
}

test.each([
  ["https://ann:pw@example.org:8443/a/tags.csv?key=1#x", "https://example.org:8443/a/tags.csv"],
  ["HTTP://token@example.org", "http://example.org/"],
  ["https://example.org/tags.csv;jsessionid=9A", "https://example.org/tags.csv"],
  ["https://ann:p/w@example.org/tags.csv", "https://…"],
  ["exports/what?.csv", "exports/what?.csv"],
])("%s is shown as %s", (input, shown) => {
  expect([displayUrl(input), isUrl(input)]).toEqual([shown, input !== shown]);
});

describe("a URL as input", () => {
  test("loads, with basic auth and progress, and leaves no secret in the store", async () => {
    const { secret, requests } = await serve(send(CSV));
    const store = folder()("store.db");
    const progress = [];
    const onProgress = (step) => progress.push(step);
    const summary = await loadOnce(store, [secret("/my%20tags.csv")], { onProgress });
    expect(summary.sources).toMatchObject([{ name: "my tags.csv", bytes: 41 }]);
    expect(storedTaggings(store)).toEqual([
      ["ann", "r1", "tea", null],
      ["bob", "r1", "milk", null],
    ]);
    expect(progress).toContainEqual({ stage: "Downloading my tags.csv", done: 41, total: 41 });
    expect(requests.map(({ url, headers }) => [url, headers.authorization])).toEqual([
      ["/my%20tags.csv?token=s3cret", `Basic ${btoa("ann:s3cret/")}`],
    ]);
    expect(readFileSync(store, "latin1") + JSON.stringify(summary)).not.toContain("s3cret");
  });

  test("finds look-up files in a zip, and among the URLs of one folder", async () => {
    const files = { ...MOVIELENS, "ml.zip": zip(MOVIELENS) };
    const { secret } = await serve((response, { url }) =>
      send(files[basename(url.split("?")[0])])(response),
    );
    for (const paths of [["/ml.zip"], ["/ml/movies.csv", "/ml/tags.csv"]]) {
      const { taggings, ignored } = await inspect(paths.map(secret));
      expect([taggings[0].resourceName, ignored]).toEqual(["Owl Hill (1990)", []]);
    }
  });

  test("may be a Parquet file, which is read from its end", async () => {
    const { url } = await serve(send(readFileSync(`${ROOT}/test/load/parquet/duckdb.parquet`)));
    expect((await inspect(new URL("issues.parquet", url))).counts.taggings).toBe(3);
  });

  test("two people's bookmarks stay apart, though only the query differs", async () => {
    const page =
      '<!DOCTYPE NETSCAPE-Bookmark-file-1>\n<DT><A HREF="a" ADD_DATE="0" TAGS="x">A</A>\n';
    const { url } = await serve(send(`${page}</DL>\n`, { "content-type": "text/html" }));
    const { taggings } = await inspect([`${url}/export?key=1`, `${url}/export?key=2`]);
    expect(taggings.map(({ user }) => user)).toEqual(["export", "export (2)"]);
  });

  test.each([
    ["/get.php", 'attachment; filename="a b.csv"', "a b.csv"],
    ["/get", "attachment; filename=x.csv; filename*=UTF-8''th%C3%A9.csv", "thé.csv"],
    ["/get", 'attachment; filename="../../.x*.csv"', "x_.csv"],
    ["/latest", "", "2024.csv"],
    ["/latest.tsv", "", "latest.tsv"],
    ["/", "", "127.0.0.1"],
  ])("%s with %j is named %s", async (path, disposition, name) => {
    const { url } = await serve((response, request) =>
      (request.url.startsWith("/latest")
        ? redirect("/2024.csv")
        : send(CSV, { "content-disposition": disposition }))(response),
    );
    expect((await inspect(url + path)).sources[0].name).toBe(name);
  });

  test("messages about the content name the URL without its secrets", async () => {
    const { url, secret } = await serve(send("a,b\n1,2\n"));
    const { message } = await failureOf(secret("/x.csv"));
    expect(message).toContain(`${url}/x.csv: no user, resource and tag columns found`);
  });

  test("a URL that cannot be used is not repeated", async () => {
    const { secret, host, requests } = await serve(send(CSV));
    const messages = [
      await failureOf(`http://ann:s3cret/@${host}/x.csv`),
      await failureOf(`ftp://ann:s3cret@${host}/x.csv`),
      await failureOf(secret("/x.csv"), { mergeTags: secret("/m.csv") }),
      await ingest(secret("/x.csv"), "tags.db").catch((error) => error),
    ].map(({ message }) => message.split(". ")[0]);
    expect([...messages, requests.length]).toEqual([
      "http://… is not a valid URL",
      `ftp://${host}/x.csv is not an http or https URL`,
      `http://${host}/m.csv is a URL, but a path is needed here`,
      `http://${host}/x.csv is a URL, but a path is needed here`,
      0,
    ]);
  });

  test.each([
    ["gzip", gzipSync],
    ["deflate", deflateSync],
    ["br", brotliCompressSync],
  ])("Content-Encoding %s is undone, and must be whole", async (encoding, pack) => {
    const body = pack(CSV);
    const { url } = await serve((response, _, number) =>
      raw(
        `Content-Encoding: ${encoding}\r\n`,
        number === 1 ? body : body.subarray(0, -1),
      )(response),
    );
    expect(await inspect(url)).toMatchObject({ counts: { taggings: 2 }, warnings: [] });
    expect((await failureOf(url)).message).toContain("compressed content is damaged or cut short");
  });

  test("a body with no known end loads with a warning", async () => {
    const { url } = await serve(raw("", CSV));
    const { counts, warnings } = await inspect(url);
    expect([counts.taggings, ...warnings]).toEqual([
      2,
      expect.stringContaining("did not say how long"),
    ]);
  });
});

describe("a failed download loads nothing", () => {
  const page = "\ufeff\n<!DOCTYPE html><html><title>Sign in</title>?token=s3cret</html>";
  const bomb = () => gzipSync(Buffer.alloc(1 << 26, "a"));
  test.each([
    ["too few bytes", raw("Content-Length: 99\r\n", CSV), /broke off after \d+ of 99 bytes/, false],
    [
      "no last chunk",
      raw("Transfer-Encoding: chunked\r\n", `29\r\n${CSV}\r\n`),
      /broke off/,
      false,
    ],
    ["a part", send(CSV, {}, 206), /answered 206 Partial Content/, true],
    ["404", send(page, {}, 404), /: the server answered 404 Not Found\. Check the URL/, true],
    ["401", send("", {}, 401), /401 Unauthorized\. Check the token/, true],
    ["304 unasked", send("", {}, 304), /answered 304/, true],
    ["a login page", send(page), /it is a web page, such as a login/, true],
    ["a loop", redirect("/again?s3cret"), /redirects more than 10 times/, false],
    ["a redirect to a file", redirect("file:///x.csv"), /to no http or https URL/, false],
    ["an unknown encoding", send(CSV, { "content-encoding": "zstd" }), /encoding "zstd"/, false],
    ["no HTTP", (response) => response.socket.end("s3cret\n"), /cannot be understood/, false],
    ["a hang-up", (response) => response.socket.destroy(), /failed \(ECONNRESET\)/, false],
    [
      "a small body that unpacks hugely",
      (response) => send(bomb(), { "content-encoding": "gzip" })(response),
      /unpacks to more than 200 times/,
      true,
    ],
  ])("%s", async (_, handler, words, isInputError) => {
    const { url, secret } = await serve(handler);
    const error = await failureOf(secret("/x.csv"));
    expect(error.message).toMatch(words);
    expect(error.message).toContain(`${url}/x.csv`);
    expect(error instanceof InputError).toBe(isInputError);
  });

  test.each([
    ["before the answer", () => {}],
    ["within it", (response) => response.write(CSV)],
    [
      "within one that has no known end",
      ({ socket }) => socket.write(`HTTP/1.1 200 OK\r\n\r\n${CSV}`),
    ],
  ])("silence %s", async (_, handler) => {
    vi.stubEnv("HYPERFOLK_URL_TIMEOUT", "0.1");
    const { url } = await serve(handler);
    expect((await failureOf(url)).message).toMatch(/(sent nothing|not be reached) for 0\.1 s/);
  });

  test.each([
    ["in the body", ({ socket }) => socket.write(`HTTP/1.1 200 OK\r\n\r\n${CSV}`)],
    ["in the pause", send("", { "retry-after": "100" }, 503)],
  ])("an abort %s ends the call and closes the connection", async (_, handler) => {
    vi.stubEnv("HYPERFOLK_URL_ATTEMPTS", "");
    const { url, requests } = await serve(handler);
    const stop = new AbortController();
    const abort = () => stop.abort(new Error("enough"));
    const options = { signal: stop.signal, onProgress: abort, onWarning: abort };
    await expect(keepCopy(url, folder()(), options)).rejects.toThrow("enough");
    await expect.poll(() => requests[0].socket.destroyed, { timeout: 60_000 }).toBe(true);
  });
});

describe("retries", () => {
  beforeEach(() => vi.stubEnv("HYPERFOLK_URL_ATTEMPTS", ""));

  test("start afresh, and wait as long as the server asks", async () => {
    const answers = [
      raw("Content-Length: 99999\r\n", MORE + "cy,r2,tea\n".repeat(2000)),
      send("", { "retry-after": MONDAY }, 429),
      send(CSV),
    ];
    const { url } = await serve((response, _, number) => answers[number - 1](response));
    const { rows, warnings } = await inspect(url);
    expect(rows.read).toBe(2);
    expect(warnings).toEqual([
      expect.stringMatching(/broke off after .* bytes\. Trying again in 1 s\.$/),
      `${url}/: the server answered 429 Too Many Requests. Trying again in 0 s.`,
    ]);
  });

  test.each([
    [503, "0", 4, "in 4 attempts: the server answered 503 Service Unavailable."],
    [429, "3600", 1, "and asks for a pause of 3,600 s."],
    [404, "0", 1, "404 Not Found."],
  ])("%i with Retry-After %s gets %i", async (status, after, attempts, words) => {
    const { url, requests } = await serve(send("", { "retry-after": after }, status));
    expect((await failureOf(url)).message).toContain(words);
    expect(requests).toHaveLength(attempts);
  });
});

test("a redirect takes credentials along only within their origin", async () => {
  const other = await serve(send(CSV));
  const home = await serve((response, _, number) =>
    redirect(number === 1 ? "/moved" : `//${other.host}/x.csv`)(response),
  );
  await inspect(home.secret("/x.csv"));
  const sent = [...home.requests, ...other.requests].map(({ headers }) => headers);
  expect(sent.map(({ authorization }) => authorization !== undefined)).toEqual([true, true, false]);
  expect(JSON.stringify([sent[2], other.requests[0].url])).not.toContain("s3cret");
});

describe("a second run", () => {
  /** Gives the number of taggings, and whether a file was read for it. */
  async function again(store, inputs, options) {
    let read = false;
    const onProgress = ({ stage }) => {
      read ||= stage.startsWith("Reading");
    };
    return [(await loadOnce(store, inputs, { ...options, onProgress })).counts.taggings, read];
  }

  test.each([
    ["an ETag", { etag: '"1"' }, { etag: '"2"' }, 1],
    ["a date", { "last-modified": MONDAY }, { "last-modified": MONDAY.replace("00 G", "01 G") }, 1],
    ["a date of this second", { "last-modified": MONDAY, date: MONDAY }, {}, 2],
    ["neither", {}, {}, 2],
  ])("with %s loads only what has changed", async (_, headers, later, downloads) => {
    const file = { body: CSV, headers };
    const inputs = [(await serveFile(file)).secret("/x.csv")];
    const store = folder()("store.db");
    expect(await again(store, inputs)).toEqual([2, true]);
    expect([...(await again(store, inputs)), file.sent]).toEqual([2, false, downloads]);
    Object.assign(file, { body: MORE, headers: later });
    expect(await again(store, inputs)).toEqual([3, true]);
  });

  test("downloads an unchanged file again if anything else has changed", async () => {
    const files = [CSV, "user,resource,tag\ndi,r3,tea\n"].map((body) => ({
      body,
      headers: { etag: "1" },
    }));
    const inputs = (await Promise.all(files.map(serveFile))).map(({ url }) => url);
    const store = folder()("store.db");
    expect(await again(store, inputs)).toEqual([3, true]);
    Object.assign(files[0], { body: MORE, headers: { etag: "2" } });
    expect(await again(store, inputs)).toEqual([4, true]);
    expect(await again(store, inputs, { skipTags: "milk" })).toEqual([3, true]);
    query(store, "DELETE FROM taggings");
    expect(await again(store, inputs, { skipTags: "milk" })).toEqual([3, true]);
  });

  test("takes no other query, and no other target of a redirect, for the same file", async () => {
    const file = { body: CSV, headers: { etag: "1" } };
    const { url } = await serveFile(file);
    let target = "/a.csv";
    const latest = await serve((response) => redirect(url + target)(response));
    const store = folder()("store.db");
    await again(store, [`${latest.url}/x.csv?id=1`]);
    file.body = MORE;
    expect(await again(store, [`${latest.url}/x.csv?id=2`])).toEqual([3, true]);
    [file.body, target] = [CSV, "/b.csv"];
    expect(await again(store, [`${latest.url}/x.csv?id=2`])).toEqual([2, true]);
  });
});

describe("a local copy", () => {
  test("follows the server, and is touched only by a change", async () => {
    const file = { body: CSV, headers: { etag: "1", "last-modified": MONDAY } };
    const url = (await serveFile(file)).secret("/x.csv");
    const copies = folder()("copies");
    const first = await keepCopy(url, copies);
    const { path } = first;
    expect(first).toMatchObject({ changed: true, lastModified: new Date("2024-01-01") });
    const { ino } = statSync(path);
    expect([await keepCopy(url, copies), file.sent]).toEqual([{ ...first, changed: false }, 1]);
    file.headers = { etag: "2" };
    expect(await keepCopy(url, copies)).toEqual({ path, changed: false, lastModified: undefined });
    await keepCopy(url, copies);
    expect([statSync(path).ino, file.sent]).toEqual([ino, 2]);
    for (const harm of [rmSync, (copy) => writeFileSync(copy, "x")]) {
      harm(path);
      expect([(await keepCopy(url, copies)).changed, readFileSync(path, "utf8")]).toEqual([
        true,
        CSV,
      ]);
    }
    Object.assign(file, {
      body: MORE,
      headers: { "content-disposition": "inline; filename=y.csv" },
    });
    expect(readFileSync((await keepCopy(url, copies)).path, "utf8")).toBe(MORE);
    const left = readdirSync(copies, { recursive: true }).filter((name) => name.includes("."));
    expect(left.map((name) => basename(name).slice(-5)).sort()).toEqual([".json", "y.csv"]);
    for (const name of left)
      expect(name + readFileSync(`${copies}/${name}`)).not.toContain("s3cret");
  });

  test("outlasts a short download", async () => {
    const answers = [send(CSV), raw("Content-Length: 99\r\n", MORE)];
    const { url } = await serve((response, _, number) => answers[number - 1](response));
    const copies = folder()();
    const { path } = await keepCopy(url, copies);
    await expect(keepCopy(url, copies)).rejects.toThrow("broke off");
    expect([readFileSync(path, "utf8"), readdirSync(copies).length]).toEqual([CSV, 2]);
  });

  test("lies beside its neighbours, and apart from its namesakes", async () => {
    const { url } = await serve(send(CSV));
    const copies = folder()();
    const folders = [];
    for (const path of ["/a/tags.csv", "/a/movies.csv", "/b/tags.csv", "/a/tags.csv?v=2"]) {
      folders.push(dirname((await keepCopy(url + path, copies)).path));
    }
    expect(folders.map((each) => folders.indexOf(each))).toEqual([0, 0, 2, 3]);
  });
});

test("http goes through HTTP_PROXY, unless NO_PROXY names the host", async () => {
  const [origin, proxy] = [await serve(send(CSV)), await serve(send(MORE))];
  vi.stubEnv("HTTP_PROXY", `bob:pw@${proxy.host}`);
  vi.stubEnv("NO_PROXY", "example.org,127.0.0.1:1");
  expect((await inspect(origin.secret("/x.csv"))).counts.taggings).toBe(3);
  expect(proxy.requests[0].url).toBe(`${origin.url}/x.csv?token=s3cret`);
  expect(proxy.requests[0].headers["proxy-authorization"]).toBe(`Basic ${btoa("bob:pw")}`);
  vi.stubEnv("NO_PROXY", "example.org, 127.0.0.1");
  expect((await inspect(origin.url)).counts.taggings).toBe(2);
});

test("https needs a trusted certificate, passes a proxy, and never leads to http", async () => {
  const path = folder();
  const request =
    "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key -out cert -subj /CN=test -addext subjectAltName=IP:127.0.0.1";
  execFileSync("openssl", request.split(" "), { cwd: path(), stdio: "ignore" });
  const [key, cert] = ["key", "cert"].map((name) => readFileSync(path(name)));
  const proxy = await serve(send(CSV));
  const { secret, host, server } = await serve(
    (response, { url }) => (url.startsWith("/down") ? redirect(proxy.url) : send(CSV))(response),
    { key, cert },
  );
  const tunnels = [];
  proxy.server.on("connect", ({ url, headers }, client) => {
    tunnels.push([url, headers.authorization]);
    if (!headers["proxy-authorization"]) return client.end("HTTP/1.1 407 No\r\n\r\n");
    client.write("HTTP/1.1 200 OK\r\n\r\n");
    pipeline(client, connect(server.address().port, "127.0.0.1"), client, () => {});
  });
  const trust = { NODE_EXTRA_CA_CERTS: path("cert") };
  const untrusted = `the certificate of ${host} is not trusted`;

  expect((await failureOf(secret("/x.csv"))).message).toContain(untrusted);
  const down = await command(["inspect", secret("/down"), "--verbose"], trust);
  expect([down.status, proxy.requests.length]).toEqual([1, 0]);
  expect(down.stderr).toContain("it redirects from https to http");

  vi.stubEnv("HTTPS_PROXY", proxy.url);
  expect((await failureOf(secret("/x.csv"))).message).toContain("the proxy answered 407");
  vi.stubEnv("HTTPS_PROXY", `http://bob:s3cret@${proxy.host}`);
  expect((await failureOf(secret("/x.csv"))).message).toContain(untrusted);
  const cwd = folder()();
  const ran = await command(
    ["run", `https://ann:s3cret*@${host}/tea.csv#s3cret`, "--brief", "--json"],
    trust,
    cwd,
  );
  expect([ran.status, JSON.parse(ran.stdout).ingest.counts.taggings]).toEqual([0, 2]);
  expect(tunnels).toEqual(Array(3).fill([host, undefined]));
  expect(readdirSync(cwd)).toEqual(["tea-report"]);
  const written = readdirSync(cwd, { recursive: true })
    .filter((name) => name.includes("."))
    .map((name) => readFileSync(`${cwd}/${name}`, "latin1"));
  expect([...written, ran.stdout, ran.stderr, down.stderr].join()).not.toContain("s3cret");
});
