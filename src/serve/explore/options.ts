import { numeric } from "../../options/checks.ts";
import type { OptionTable } from "../../options/option.ts";
import { QUERY, type QueryOptions } from "../../query/options.ts";

export interface ExploreOptions extends Omit<QueryOptions, "params" | "write"> {
  /** Default: any that is free. */
  port?: number;
}

const { params: _params, write: _write, ...ofQueries } = QUERY;

export const EXPLORE = {
  port: {
    check: numeric((z) => z.int().min(0).max(65_535), "a port from 0 to 65535"),
    flag: "--port <n>",
    help: "listen on this port of 127.0.0.1 (default: any that is free)",
  },
  ...ofQueries,
} satisfies OptionTable<ExploreOptions>;
