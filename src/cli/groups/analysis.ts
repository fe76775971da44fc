import { componentsCommand } from "../commands/components.ts";
import { predictCommand } from "../commands/predict.ts";
import { projectCommand } from "../commands/project.ts";
import { pruneCommand } from "../commands/prune.ts";
import { reportCommand } from "../commands/report.ts";
import { statsCommand } from "../commands/stats.ts";

export const ANALYSIS_COMMANDS = [
  statsCommand,
  pruneCommand,
  projectCommand,
  componentsCommand,
  predictCommand,
  reportCommand,
];
