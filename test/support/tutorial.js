import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, onTestFinished } from "vitest";
import { startExplorer } from "./explorer.js";
import { folder, MAIN, ROOT } from "./files.js";
import { dataPath } from "./real-data.js";

const read = (file) => readFileSync(join(ROOT, file), "utf8");

/**
 * Runs the tutorial's commands, and expects them to print what it shows. `store` is one of Last.fm that
 * has a report's results. The first `run` loads the data again, but need not compute those again.
 */
export async function followTutorial(store) {
  const ZIP = "hetrec2011-lastfm-2k.zip";
  const server = createServer((_, response) => response.end(readFileSync(dataPath(ZIP))));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close());
  const path = folder({ "bin/keep": "", "lastfm/store.db": readFileSync(store) });
  symlinkSync(MAIN, path("bin/hyperfolk"));
  const env = {
    ...process.env,
    PATH: `${path("bin")}:${process.env.PATH}`,
    XDG_CACHE_HOME: path("cache"),
  };

  const tutorial = read("docs/tutorial.md").replace(
    /https:\S+(?=\/hetrec2011-lastfm-2k\.zip)/g,
    `http://127.0.0.1:${server.address().port}`,
  );
  const printed = [];
  for (const [, language, block] of tutorial.matchAll(/```(\w+)\n(.*?)```/gs)) {
    const explored = /^hyperfolk explore (\S+)/.exec(block)?.[1];
    if (language === "text") {
      expect(printed.at(-1).split("\n")).toEqual(expect.arrayContaining(block.split("\n")));
    } else if (explored) {
      const explorer = await startExplorer(explored, { cwd: path(), env });
      await explorer.mapped();
      expect(JSON.stringify(await explorer.get("search", { text: "jazz" }))).toContain(
        '"name":"jazz"',
      );
      explorer.child.kill();
    } else {
      const shell = spawn("sh", ["-ec", block], { cwd: path(), env });
      const [output, errors, [status]] = await Promise.all([
        text(shell.stdout),
        text(shell.stderr),
        once(shell, "close"),
      ]);
      expect(status, errors).toBe(0);
      printed.push(output);
    }
  }
  // The figures that its prose quotes.
  const answers = printed[0].replace(/\s+/g, " ");
  expect(answers).toContain("a tag has 66.1 neighbours on average, where chance gives 807");
  expect(answers).toContain("99.9% of resources and");
  expect(read("README.md")).toContain(/https:\S+\.zip/.exec(read("docs/tutorial.md"))[0]);
  expect(JSON.parse(readFileSync(path("lastfm/report.json"))).changes).not.toBeNull();
}
