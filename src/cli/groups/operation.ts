import { doctorCommand } from "../commands/doctor.ts";
import { runsCommand } from "../commands/runs.ts";
import { scheduleCommand } from "../commands/schedule.ts";
import { serveCommand } from "../commands/serve.ts";
import { workerCommand } from "../commands/worker.ts";

export const OPERATION_COMMANDS = [
  scheduleCommand,
  serveCommand,
  workerCommand,
  runsCommand,
  doctorCommand,
];
