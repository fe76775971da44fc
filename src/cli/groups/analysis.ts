import { attributeCommand } from "../commands/attribute.ts";
import { communitiesCommand } from "../commands/communities.ts";
import { compareCommand } from "../commands/compare.ts";
import { componentsCommand } from "../commands/components.ts";
import { departuresCommand } from "../commands/departures.ts";
import { ensembleCommand } from "../commands/ensemble.ts";
import { generateCommand } from "../commands/generate.ts";
import { percolateCommand } from "../commands/percolate.ts";
import { predictCommand } from "../commands/predict.ts";
import { projectCommand } from "../commands/project.ts";
import { pruneCommand } from "../commands/prune.ts";
import { reportCommand } from "../commands/report.ts";
import { simulateCommand } from "../commands/simulate.ts";
import { statsCommand } from "../commands/stats.ts";
import { timelineCommand } from "../commands/timeline.ts";

export const ANALYSIS_COMMANDS = [
  reportCommand,
  compareCommand,
  statsCommand,
  pruneCommand,
  projectCommand,
  componentsCommand,
  percolateCommand,
  ensembleCommand,
  attributeCommand,
  departuresCommand,
  communitiesCommand,
  timelineCommand,
  predictCommand,
  generateCommand,
  simulateCommand,
];
