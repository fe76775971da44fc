import type { Command } from "commander";
import { InputError } from "../../base/errors.ts";
import { counted, listed, percent } from "../../base/text/wording.ts";
import type { Generated } from "../../export/generate/generate.ts";
import { GENERATE } from "../../export/generate/options.ts";
import { describeCounts } from "../../hypergraph/hypergraph.ts";
import { KINDS } from "../../hypergraph/kinds.ts";
import { DISTRIBUTION_FLAGS, STORE_OR_DISTRIBUTIONS, splitSource } from "../distribution-flags.ts";
import { examples } from "../examples.ts";
import { addOptions, JSON_FLAG } from "../flags.ts";
import { present, say } from "../terminal.ts";

export function define(command: Command): void {
  command
    .description(
      "Write a random folksonomy as CSV, by the configuration model. With --null, the draw keeps more of a store: habits keeps the shape of each user's own tagging.",
    )
    .argument("[store]", STORE_OR_DISTRIBUTIONS)
    .option("--out <file>", "the file to write (default: standard output)");
  addOptions(command, { ...DISTRIBUTION_FLAGS, ...GENERATE, ...JSON_FLAG })
    .addHelpText(
      "after",
      examples(
        "generate --poisson resource=3,tag=10,user=6 --taggings 300000 --out random.csv",
        "generate --poisson resource=1 --power-law tag=2:500,user=1.7:50 --taggings 9000 --albums resources=3",
        "generate tags.db --seed 7 --out shuffled.csv",
        "generate tags.db --null habits --out habits.csv",
      ),
    )
    .action(async (store: string | undefined, flags) => {
      const [source, options] = splitSource(store, flags);
      const toFile = flags.out !== undefined && flags.out !== "-";
      if (flags.json && !toFile) {
        throw new InputError(
          "The taggings and --json cannot share standard output. Add --out FILE.",
        );
      }
      const { generate } = await import("../../export/generate/generate.ts");
      if (toFile) {
        return present(
          flags,
          (listeners) => generate(source, flags.out, { ...options, ...listeners }),
          describe,
        );
      }
      // A bar would be drawn into the rows if both went to the terminal.
      await present({}, async ({ onWarning }) =>
        say(describe(await generate(source, process.stdout, { ...options, onWarning }))),
      );
    });
}

function describe({ counts, repeats, isolated, moved }: Generated): string {
  const absent = KINDS.filter((kind) => isolated[kind] > 0).map((kind) =>
    counted(isolated[kind], kind),
  );
  return [
    `Wrote ${describeCounts(counts)}.`,
    ...(moved ? [movedSentence(moved, counts.user)] : []),
    ...(absent.length > 0 ? [`Of degree 0, and so in no row: ${listed(absent)}.`] : []),
    ...(repeats > 0
      ? [
          `Repeats, which keep the degrees exact but which a load counts once: ${counted(repeats, "row")}.`,
        ]
      : []),
  ].join("\n");
}

function movedSentence({ resource, tag }: NonNullable<Generated["moved"]>, users: number): string {
  return users === 1 && resource + tag === 0
    ? "With one user nothing can move, so these are the store's own taggings."
    : `Of the taggings, ${percent(resource)} got another resource and ${percent(tag)} another tag.`;
}
