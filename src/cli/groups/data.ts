import { exportCommand } from "../commands/export.ts";
import { ingestCommand } from "../commands/ingest.ts";

export const DATA_COMMANDS = [ingestCommand, exportCommand];
