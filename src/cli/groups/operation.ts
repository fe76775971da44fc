import { doctorCommand } from "../commands/doctor.ts";

export const OPERATION_COMMANDS = [doctorCommand];
