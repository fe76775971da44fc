import { spawn, spawnSync } from "node:child_process";
import { closeSync, openSync, readFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";

/** A service cannot start because a program is missing. The message has the command that provides it. */
export class MissingProgram extends Error {}

export function requirePrograms(programs, debianPackages, brewPackages) {
  const missing = programs.filter((name) => spawnSync(name, ["--version"]).error);
  if (missing.length === 0) return;
  const command =
    process.platform === "darwin"
      ? `brew install ${brewPackages}`
      : `sudo apt-get install ${debianPackages}`;
  throw new MissingProgram(`${missing.join(" and ")} cannot be found. Run: ${command}`);
}

/** The preferred port if it is free on loopback, else any that is. */
export function freePort(preferred = 0) {
  return new Promise((resolve, reject) => {
    const server = createServer();
    server.once("error", (error) => (preferred ? resolve(freePort()) : reject(error)));
    server.listen(preferred, "127.0.0.1", () => {
      const { port } = server.address();
      server.close(() => resolve(port));
    });
  });
}

function isListening(port) {
  return new Promise((resolve) => {
    const socket = connect(port, "127.0.0.1");
    socket
      .once("error", () => resolve(false))
      .once("connect", () => resolve(Boolean(socket.destroy())));
  });
}

/** Starts a server with its output in `log`, and gives its process id once it listens on `port`. */
export async function startServer(command, args, { port, log, detached }) {
  const output = openSync(log, "a");
  const child = spawn(command, args, { detached, stdio: ["ignore", output, output] });
  closeSync(output);
  child.unref();
  const kill = () => child.kill("SIGKILL");
  if (!detached) process.once("exit", kill);
  child.once("exit", () => process.off("exit", kill));
  for (
    let tries = 0;
    tries < 7200 && child.exitCode === null && child.signalCode === null;
    tries++
  ) {
    if (await isListening(port)) return child.pid;
    await sleep(25);
  }
  kill();
  throw new Error(
    `${command} did not start. The end of ${log}:\n${readFileSync(log, "utf8").slice(-1500)}`,
  );
}

/** Process ids are reused, so one counts only while its command line still has the `mark`. */
export function isRunning({ pid, mark }) {
  return (
    spawnSync("ps", ["-ww", "-p", String(pid), "-o", "args="], {
      encoding: "utf8",
    }).stdout?.includes(mark) ?? false
  );
}

export async function stopServer(server, signal = "SIGTERM") {
  if (isRunning(server)) process.kill(server.pid, signal);
  for (let tries = 0; isRunning(server); tries++) {
    if (tries === 310) process.kill(server.pid, "SIGKILL");
    await sleep(tries < 10 ? 20 : 200);
  }
}
