// No engine is needed: these read the files, and run by hand what a container would.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { listSchedules } from "../../src/index.ts";
import { folder, ROOT } from "../support/files.js";

const read = (name) => readFileSync(join(ROOT, name), "utf8");
const { services, volumes } = parse(read("docker-compose.yml"));

/** The project's own files that these import, at any depth. */
async function importedBy(...entryPoints) {
  const options = { bundle: true, packages: "external", format: "esm", platform: "node" };
  const output = { write: false, outdir: "unused", metafile: true };
  const { metafile } = await build({ absWorkingDir: ROOT, entryPoints, ...options, ...output });
  return Object.keys(metafile.inputs);
}

test(".dockerignore lets through all that the build reads, and the image has all that is packed", async () => {
  const [first, ...exceptions] = read(".dockerignore").trim().split("\n");
  expect([first, exceptions.filter((line) => !/^![\w./-]+$/.test(line))]).toEqual(["*", []]);
  const passes = (path) => exceptions.some((line) => `${path}/`.startsWith(`${line.slice(1)}/`));

  const tsc = [join(ROOT, "node_modules/typescript/bin/tsc"), "--listFilesOnly"];
  const compiled = execFileSync(process.execPath, tsc, { cwd: ROOT, encoding: "utf8" })
    .trim()
    .split("\n")
    .filter((path) => !path.includes("node_modules"))
    .map((path) => relative(ROOT, path));
  const kernels = readdirSync(join(ROOT, "kernel"), { recursive: true }).map(
    (name) => `kernel/${name}`,
  );
  const packed = JSON.parse(read("package.json")).files.filter((name) => !name.startsWith("docs"));
  const needed = [
    ...["package.json", "package-lock.json", "tsconfig.json"],
    ...(await importedBy("scripts/build.mjs", "web/main.ts", "web/main.css")),
    ...compiled,
    ...kernels,
    ...packed.filter((name) => name !== "dist"),
  ];
  expect(needed).toEqual(expect.arrayContaining(["src/index.ts", "scripts/bundle-page.mjs"]));
  expect(needed.filter((path) => !passes(path))).toEqual([]);
  for (const name of packed)
    expect(read("Dockerfile")).toContain(`COPY --from=build /opt/hyperfolk/${name} `);
});

test("the image runs on the Node that built its SQLite, and has Ladybug's OpenSSL", () => {
  const [, built, running] = read("Dockerfile").split(/^FROM /m);
  expect(running.split("\n")[0]).toBe(`${built.split(" ")[0]}-slim`);
  expect(running).toMatch(/apt-get install .*libssl3/);
});

test("Compose has loopback ports, volumes, health checks, and no password of its own", () => {
  const { worker, serve, store: _, ...databases } = services;
  for (const service of [serve, ...Object.values(databases)]) {
    expect(service.ports.filter((port) => !port.startsWith("127.0.0.1:"))).toEqual([]);
    expect(volumes).toHaveProperty(service.volumes[0].split(":")[0]);
    expect(service.healthcheck.test[0]).toMatch(/^CMD/);
  }
  // A worker can be scaled only if it has no port or name of its own, and it needs no store.
  expect(Object.keys(worker).filter((key) => /ports|volumes|container_name/.test(key))).toEqual([]);
  expect(Object.keys(worker.environment)).toEqual(["REDIS_URL", "REDIS_PASSWORD"]);
  for (const [name, service] of Object.entries(databases)) {
    expect(JSON.stringify(service)).toContain(`\${${name.toUpperCase()}_PASSWORD:?`);
  }
  expect(services.redis.command.join(" ")).toContain(
    "--appendonly yes --maxmemory-policy noeviction",
  );
});

test("Compose passes on a password with any sign in it, and takes any name of a folder", () => {
  for (const { environment = {} } of Object.values(services))
    for (const value of Object.values(environment))
      if (value.includes("_PASSWORD")) expect(value).toMatch(/^\$\{[^}]*\}$/);

  const startup = folder({ "docker-entrypoint.sh": 'printf "[%s]" "$@"; echo' });
  execFileSync("chmod", ["+x", startup("docker-entrypoint.sh")]);
  const script = services.neo4j.command[0].replaceAll("/startup", startup()).replaceAll("$$", "$");
  const env = { ...process.env, INITIAL_PASSWORD: '-a/b $c "d"' };
  expect(execFileSync("bash", ["-c", script], { env, encoding: "utf8" })).toBe(
    '[neo4j-admin][dbms][set-initial-password][--][-a/b $c "d"]\n[neo4j]\n',
  );
  expect(services.serve.volumes[1]).toMatchObject({ type: "bind", target: "/exports" });
});

test("Compose makes a store before `serve` starts", async () => {
  expect(services.serve.depends_on.store.condition).toBe("service_completed_successfully");
  const data = folder();
  const [, ...args] = services.store.entrypoint.map((word) =>
    word.replaceAll("/data/", `${data()}/`).replaceAll("/opt/hyperfolk/", ROOT),
  );
  execFileSync(process.execPath, args);
  expect((await listSchedules(data("store.db"))).schedules).toEqual([]);
});
