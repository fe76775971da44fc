// Neo4j Community from its Maven artifact. It is GPL, so it is fetched and run, and never shipped.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { freePort, requirePrograms, startServer } from "./processes.mjs";

export const NEO4J_VERSION = process.env.HYPERFOLK_NEO4J_VERSION ?? "5.26.30";

const IS_5 = NEO4J_VERSION.startsWith("5.");
const JAVA = process.env.JAVA_HOME ? join(process.env.JAVA_HOME, "bin", "java") : "java";
const CACHE = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "hyperfolk");
const JARS = join(CACHE, `neo4j-${NEO4J_VERSION}`);

// Without access to these, Neo4j's page cache falls back to a slower mode.
const OPENED = ["java.nio", "java.io", "sun.nio.ch"];
const JVM_FLAGS = [
  "-XX:+UseParallelGC",
  ...OPENED.map((name) => `--add-opens=java.base/${name}=ALL-UNNAMED`),
];

/**
 * For a Java process that lives for minutes at most. The optimising compiler would take a third of the
 * processor time of a start. The next flags skip the verifying of classes, and the collections of
 * garbage that come with a growing heap.
 */
const SHORT_LIVED_FLAGS = [
  "-XX:TieredStopAtLevel=1",
  "-XX:+UnlockDiagnosticVMOptions",
  "-XX:-BytecodeVerificationRemote",
  "-XX:MetaspaceSize=512m",
  "-Xmn400m",
  // The first flag shrinks this space to 48 MB, which Neo4j nearly fills.
  "-XX:ReservedCodeCacheSize=128m",
];

const POM = `<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>hyperfolk</groupId><artifactId>neo4j-class-path</artifactId><version>1</version>
  <dependencies>
    <dependency><groupId>org.neo4j</groupId><artifactId>neo4j</artifactId><version>${NEO4J_VERSION}</version></dependency>
  </dependencies>
</project>`;

/** Fetches the server's jars, once. */
export function fetchNeo4j() {
  requirePrograms(
    existsSync(JARS) ? [JAVA] : [JAVA, "mvn"],
    "default-jre-headless maven",
    "openjdk@21 maven",
  );
  if (existsSync(JARS)) return;
  console.error(`Fetching Neo4j ${NEO4J_VERSION} with Maven, into ${JARS}`);
  mkdirSync(CACHE, { recursive: true });
  const draft = mkdtempSync(join(CACHE, "draft-"));
  try {
    writeFileSync(join(draft, "pom.xml"), POM);
    const goal = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies";
    const args = ["-q", "-B", goal, "-DoutputDirectory=jars", "-DincludeScope=runtime"];
    const { status, stdout } = spawnSync("mvn", args, { cwd: draft, encoding: "utf8" });
    if (status !== 0) throw new Error(`Maven could not fetch Neo4j:\n${stdout.slice(0, 1500)}`);
    if (!existsSync(JARS)) renameSync(join(draft, "jars"), JARS);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

/** The command and environment that stand for `neo4j-admin` on the server in `home`. */
export function neo4jAdmin(home) {
  return {
    command: [JAVA, ...JVM_FLAGS, "-cp", join(JARS, "*"), "org.neo4j.cli.AdminTool"],
    env: { ...process.env, NEO4J_HOME: home, NEO4J_CONF: join(home, "conf") },
  };
}

/** Writes the configuration, and sets the password if the server has never run. */
export function prepareNeo4j(home, { password, port = 0, settings: further = [] }) {
  fetchNeo4j();
  mkdirSync(join(home, "conf"), { recursive: true });
  const settings = [
    "server.default_listen_address=127.0.0.1",
    "server.bolt.enabled=true",
    `server.bolt.listen_address=127.0.0.1:${port}`,
    `server.bolt.advertised_address=127.0.0.1:${port}`,
    "server.http.enabled=false",
    "server.memory.pagecache.size=1g",
    "dbms.usage_report.enabled=false",
    "client.allow_telemetry=false",
    "db.tx_log.preallocate=false",
    "db.tx_log.rotation.retention_policy=1G size",
    // Later releases would announce themselves to the local network.
    ...(IS_5 ? [] : ["dbms.fleet_manager.enabled=false", "server.fleet_discovery.enabled=false"]),
    ...further,
  ];
  writeFileSync(join(home, "conf", "neo4j.conf"), `${settings.join("\n")}\n`);
  if (existsSync(join(home, "data", "dbms", "auth.ini"))) return;
  const { command, env } = neo4jAdmin(home);
  // In a file of arguments, the password does not show in the list of processes.
  const argumentFile = join(home, "conf", "arguments");
  writeFileSync(argumentFile, `${command.at(-1)} dbms set-initial-password ${password}`, {
    mode: 0o600,
  });
  const args = [...SHORT_LIVED_FLAGS, ...command.slice(1, -1), `@${argumentFile}`];
  const { status, stderr } = spawnSync(JAVA, args, {
    env,
    encoding: "utf8",
  });
  rmSync(argumentFile);
  if (status !== 0)
    throw new Error(
      `Neo4j ${NEO4J_VERSION} does not run on this Java. 5.26 needs 17 or 21, and later releases 21 or newer.\n${stderr.slice(0, 600)}`,
    );
}

/** Starts a server on loopback with its data in `home`. */
export async function startNeo4j(
  home,
  { password, port: preferred, detached = false, heap = "2g", shortLived = false, settings },
) {
  const port = await freePort(preferred);
  prepareNeo4j(home, { password, port, settings });
  const args = [
    `-Xmx${heap}`,
    ...(shortLived ? SHORT_LIVED_FLAGS : []),
    ...JVM_FLAGS,
    "-cp",
    join(JARS, "*"),
    `org.neo4j.server.${IS_5 ? "CommunityEntryPoint" : "Neo4jCommunity"}`,
  ];
  args.push("--home-dir", home, "--config-dir", join(home, "conf"));
  const pid = await startServer(JAVA, args, { port, log: join(home, "console.log"), detached });
  return {
    pid,
    mark: home,
    port,
    env: {
      NEO4J_URI: `bolt://127.0.0.1:${port}`,
      NEO4J_USERNAME: "neo4j",
      NEO4J_PASSWORD: password,
    },
  };
}
