import { InputError } from "../errors.ts";

export interface QueueOptions {
  /** Such as "redis://:PASSWORD@localhost:6379". Default: REDIS_URL. */
  redis?: string;
  /** A folder that the workers see too, to spare Redis the snapshots. Default: HYPERFOLK_SHARED_DIR. */
  sharedDir?: string;
}

export interface QueueSettings {
  url: string;
  /** The URL without its credentials, for messages. */
  address: string;
  sharedDir: string | undefined;
}

export function queueSettings({ redis, sharedDir }: QueueOptions): QueueSettings {
  const url = redis ?? process.env.REDIS_URL;
  if (!url) {
    throw new InputError(
      "REDIS_URL is not set. Set it to the address of a Redis server, such as redis://:PASSWORD@localhost:6379.",
    );
  }
  return {
    url,
    address: addressOf(url),
    sharedDir: sharedDir ?? (process.env.HYPERFOLK_SHARED_DIR || undefined),
  };
}

function addressOf(url: string): string {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  const wellFormed =
    parsed &&
    /^rediss?:$/.test(parsed.protocol) &&
    parsed.hostname !== "" &&
    /^(\/\d*)?$/.test(parsed.pathname) &&
    parsed.hash === "" &&
    !/%(?![0-9a-f]{2})|\?.*@/i.test(url);
  if (wellFormed) return `${parsed.protocol}//${parsed.host}${parsed.pathname}`;
  // The value is not shown, since it may hold a password.
  throw new InputError(
    "REDIS_URL must look like redis://:PASSWORD@HOST:6379, with rediss:// for TLS and /NUMBER for a database. Percent-encode signs such as / # ? and % in the password.",
  );
}
