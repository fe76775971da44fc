import { z } from "zod";
import { type Check, COUNT, SWITCH, TEXT } from "../pipeline/checks.ts";
import { checkOptions } from "../pipeline/options.ts";

export const QUEUE_CHECKS: Record<string, Check> = {
  workerWait: [z.number().min(0).max(1e6), "a number of seconds, up to a million"],
  settle: [z.number().min(0).max(3600), "a number of seconds, up to 3600"],
  maxShrink: [z.number().min(0).max(100), "a percentage from 0 to 100"],
  cacheSize: [z.number().min(0), "a number of MiB"],
  port: [z.int().min(0).max(65_535), "a whole number up to 65535"],
  from: [z.array(z.string().min(1)), "a list of paths"],
  allowHosts: [z.array(z.string().min(1)), "a list of host names"],
  limit: COUNT,
  queue: SWITCH,
  cacheDir: TEXT,
  sharedDir: TEXT,
  host: TEXT,
};

export function checkQueueOptions(options: object, own: Record<string, Check> = {}): void {
  checkOptions(options, { ...QUEUE_CHECKS, ...own });
}
