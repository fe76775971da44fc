import { queryCommand } from "../commands/query.ts";
import { syncCommand } from "../commands/sync.ts";

export const CYPHER_COMMANDS = [syncCommand, queryCommand];
