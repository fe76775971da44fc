import { join } from "node:path";
import { expect, test } from "vitest";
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

const { commands } = makeProgram();

test.each(commands.map((command) => [command.name(), command]))(
  "the help of %s has examples with real flags",
  (name, command) => {
    const [, examples] = helpOf(command).split("\nExamples:\n");
    expect(examples).toContain(`  hyperfolk ${name} `);
    expect(command.options.map(({ long }) => long)).toEqual(
      expect.arrayContaining(examples.match(/--[\w-]+/g)),
    );
  },
);

test("docs/command-help.md is the commands' own help (npm test -- -u rewrites it)", async () => {
  const sections = commands.map(
    (command) => `## ${command.name()}\n\n\`\`\`text\n${helpOf(command)}\`\`\`\n`,
  );
  const intro =
    "# Command help\n\nThe output of `hyperfolk COMMAND --help`. [Commands](commands.md) has the conventions and the JSON shapes.\n";
  await expect([intro, ...sections].join("\n")).toMatchFileSnapshot(
    join(ROOT, "docs/command-help.md"),
  );
});
