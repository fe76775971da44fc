import { z } from "zod";
import { InputError } from "../errors.ts";
import { checkOptions } from "../pipeline/options.ts";

type Check = [schema: z.ZodType, expected: string];

const SECONDS: Check = [z.number().min(0).max(1e6), "a number of seconds, up to a million"];
const TEXT: Check = [z.string().min(1), "text that is not empty"];

const CHECKS: Record<string, Check> = {
  workerWait: SECONDS,
  settle: [z.number().min(0).max(3600), "a number of seconds, up to 3600"],
  maxShrink: [z.number().min(0).max(100), "a percentage from 0 to 100"],
  cacheSize: [z.number().min(0), "a number of MiB"],
  keep: [z.int().min(1).max(1000), "a whole number from 1 to 1000"],
  limit: [z.int().min(1), "a whole number from 1"],
  port: [z.int().min(0).max(65_535), "a whole number up to 65535"],
  from: [z.array(z.string().min(1)), "a list of paths"],
  allowHosts: [z.array(z.string().min(1)), "a list of host names"],
  cacheDir: TEXT,
  sharedDir: TEXT,
  host: TEXT,
};

export function checkQueueOptions(options: object): void {
  checkOptions(options);
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || !Object.hasOwn(CHECKS, name)) continue;
    const [schema, expected] = CHECKS[name];
    if (schema.safeParse(value).success) continue;
    const words = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    throw new InputError(
      `The option ${words} is ${JSON.stringify(value)}, but must be ${expected}.`,
    );
  }
}
