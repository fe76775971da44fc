import { exportCommand } from "../commands/export.ts";
import { ingestCommand } from "../commands/ingest.ts";
import { inspectCommand } from "../commands/inspect.ts";
import { setAsideCommand } from "../commands/set-aside.ts";

export const DATA_COMMANDS = [inspectCommand, ingestCommand, setAsideCommand, exportCommand];
