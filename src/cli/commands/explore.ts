import type { Command } from "commander";
import { EXPLORE } from "../../serve/explore/options.ts";
import { runUntilStopped } from "../daemon.ts";
import { examples } from "../examples.ts";
import { addOptions } from "../flags.ts";
import { print, say } from "../terminal.ts";

export function define(command: Command): void {
  command
    .description(
      "Serve a page, to this machine alone, with a map of the tags, a search and a Cypher editor. It prints the page's address.",
    )
    .argument("<store>");
  addOptions(command, EXPLORE)
    .addHelpText("after", examples("explore demo-report/store.db", "explore tags.db --port 8080"))
    .action((store: string, flags) =>
      runUntilStopped(async () => {
        const { explore } = await import("../../serve/explore/explore.ts");
        const onWarning = (message: string): void => say(`warning: ${message}`);
        const explorer = await explore(store, { ...flags, onWarning });
        print(explorer.url);
        say("Open that address in a browser. Ctrl-C stops the page.");
        return explorer;
      }),
    );
}
