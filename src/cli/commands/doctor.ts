import type { Command } from "commander";
import { STORE } from "../../options/common.ts";
import type { Check } from "../../pipeline/stages/doctor.ts";
import { table } from "../../text/layout.ts";
import { examples } from "../examples.ts";
import { addOptions, JSON_FLAG } from "../flags.ts";
import { present } from "../terminal.ts";

export function define(command: Command): void {
  command.argument("[store]");
  addOptions(command, { ...STORE, ...JSON_FLAG })
    .addHelpText("after", examples("doctor", "doctor tags.db --json"))
    .action(async (store: string | undefined, flags) => {
      const { doctor } = await import("../../pipeline/stages/doctor.ts");
      const { checkRedis } = await import("../../queue/check-redis.ts");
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
