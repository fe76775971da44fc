import { join } from "node:path";
import { expect, test } from "vitest";
import { COMMANDS } from "../../src/cli/commands.ts";
import { makeProgram } from "../../src/cli/program.ts";
import { ROOT } from "../support/files.js";

function helpOf(command) {
  let text = "";
  const writeOut = (part) => {
    text += part;
  };
  command
    .configureOutput({ writeOut, getOutHelpWidth: () => 100, getOutHasColors: () => false })
    .outputHelp();
  return text;
}

const program = await makeProgram(Object.values(COMMANDS).flatMap(Object.keys));
const commands = program.commands.flatMap((command) =>
  command.commands.length > 0 ? command.commands : command,
);
const nameOf = (command) =>
  (command.parent === program ? "" : `${command.parent.name()} `) + command.name();

test.each(commands.map((command) => [nameOf(command), command]))(
  "the help of %s has examples with real flags",
  (name, command) => {
    const [, examples] = helpOf(command).split("\nExamples:\n");
    expect(examples).toContain(`  hyperfolk ${name} `);
    expect(command.options.map(({ long }) => long)).toEqual(
      expect.arrayContaining(examples.match(/--[\w-]+/g) ?? []),
    );
  },
);

test("docs/command-help.md is the commands' own help (npm test -- -u rewrites it)", async () => {
  const sections = commands.map(
    (command) => `## ${nameOf(command)}\n\n\`\`\`text\n${helpOf(command)}\`\`\`\n`,
  );
  const intro =
    "# Command help\n\nThe output of `hyperfolk COMMAND --help`. [Commands](commands.md) has the conventions and the JSON shapes.\n";
  await expect([intro, ...sections].join("\n")).toMatchFileSnapshot(
    join(ROOT, "docs/command-help.md"),
  );
});
