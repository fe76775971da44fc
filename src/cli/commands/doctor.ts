import type { Command } from "commander";
import { table } from "../../base/text/layout.ts";
import { STORE } from "../../options/common.ts";
import type { Check } from "../../serve/doctor.ts";
import { examples } from "../examples.ts";
import { addOptions, JSON_FLAG } from "../flags.ts";
import { present } from "../terminal.ts";

export function define(command: Command): void {
  command.argument("[store]");
  addOptions(command, { ...STORE, ...JSON_FLAG })
    .addHelpText("after", examples("doctor", "doctor tags.db --json"))
    .action(async (store: string | undefined, flags) => {
      const { doctor } = await import("../../serve/doctor.ts");
      const { checkRedis } = await import("../../serve/queue/check-redis.ts");
      const result = await doctor(store, flags, checkRedis);
      await present(flags, async () => result, describe);
      if (result.checks.some(({ status }) => status === "failed")) process.exitCode = 1;
    });
}

function describe({ checks }: { checks: Check[] }): string {
  return table(
    checks.map(({ name, status, message }) => [name, status, message]),
    3,
  );
}
