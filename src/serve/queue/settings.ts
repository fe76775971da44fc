import { isIP } from "node:net";
import { InputError } from "../../base/errors.ts";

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
  /** Set for rediss://. A proxy may choose the server by the name that is sent. */
  tls: { servername?: string } | undefined;
  sharedDir: string | undefined;
}

export function queueSettings({ redis, sharedDir }: QueueOptions): QueueSettings {
  const url = redis ?? process.env.REDIS_URL;
  if (!url) {
    throw new InputError(
      "REDIS_URL is not set. Set it to the address of a Redis server, such as redis://:PASSWORD@localhost:6379.",
    );
  }
  const parsed = parse(url);
  // For passwords that would need encoding in a URL. It belongs to REDIS_URL, and goes to no other.
  if (redis === undefined && parsed.password === "")
    parsed.password = encodeURIComponent(process.env.REDIS_PASSWORD ?? "");
  const secure = parsed.protocol === "rediss:";
  // ioredis would let this parameter overrule the scheme.
  if (secure && parsed.searchParams.has("tls")) parsed.searchParams.delete("tls");
  const host = parsed.hostname.replace(/^\[|\]$/g, "");
  return {
    // In its normal form, so that ioredis reads it as it was read here.
    url: parsed.href,
    address: `${parsed.protocol}//${parsed.host}${parsed.pathname}`,
    tls: secure ? { servername: isIP(host) ? undefined : host } : undefined,
    sharedDir: sharedDir ?? (process.env.HYPERFOLK_SHARED_DIR || undefined),
  };
}

function parse(url: string): URL {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  const wellFormed =
    parsed &&
    /^rediss?:$/.test(parsed.protocol) &&
    parsed.hostname !== "" &&
    /^(\/\d*)?$/.test(parsed.pathname) &&
    parsed.hash === "" &&
    !/%(?![0-9a-f]{2})|\?.*@/i.test(url);
  if (wellFormed) return parsed;
  // The value is not shown, since it may hold a password.
  throw new InputError(
    "REDIS_URL must look like redis://:PASSWORD@HOST:6379, with rediss:// for TLS and /NUMBER for a database. Percent-encode signs such as / # ? and % in the password, or leave it out and set REDIS_PASSWORD.",
  );
}
