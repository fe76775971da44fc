import { InputError } from "../../../base/errors.ts";
import { listed, quoted } from "../../../base/text/wording.ts";
import { KINDS, type Kind } from "../../../hypergraph/kinds.ts";
import type { ReadOptions } from "../options.ts";
import { ROLES, type Role } from "./headers.ts";

/** The columns that the user chose: a header's name, or a position from 0. */
export interface ChosenColumns {
  roles: Partial<Record<Role, string | number>>;
  /** The tag column was given as "tags". */
  tagList: boolean;
  /** Roles that are left out are looked for in the header. */
  partial: boolean;
  /** A kind that needs no column, since it is known otherwise: the user of one person's export. */
  optional: Kind | undefined;
}

/** With the option `user`, the user's column is optional. */
export function parseColumnsOption(
  { columns: option, user }: Pick<ReadOptions, "columns" | "user">,
  without?: Kind,
): ChosenColumns {
  const optional = without ?? (user === undefined ? undefined : "user");
  if (option === undefined) return { roles: {}, tagList: false, partial: true, optional };
  const wrong = (cause: string): InputError =>
    new InputError(
      `--columns ${quoted(option)}: ${cause}. List the roles in the file's order, as in "user,-,resource,tag,time", or name the columns, as in "user=author,resource=url,tag=3".`,
    );
  const chosen: ChosenColumns = {
    roles: {},
    tagList: false,
    partial: option.includes("="),
    optional,
  };
  for (const [position, item] of option.split(",").entries()) {
    const [word, column = ""] = item.split(/=(.*)/s).map((part) => part.trim());
    if (!chosen.partial && ["", "-", "_"].includes(word)) continue;
    const role = ROLES.find((known) => known === (word === "tags" ? "tag" : word));
    if (role === undefined) throw wrong(`${quoted(word)} is not user, resource, tag, tags or time`);
    if (role in chosen.roles) throw wrong(`${role} is given twice`);
    if (chosen.partial && /^0*$/.test(column))
      throw wrong(`${role} needs a name or a number from 1`);
    chosen.tagList ||= word === "tags";
    if (!chosen.partial) chosen.roles[role] = position;
    else chosen.roles[role] = /^\d+$/.test(column) ? Number(column) - 1 : column;
  }
  const missing = KINDS.filter((kind) => kind !== optional && !(kind in chosen.roles));
  if (!chosen.partial && missing.length > 0) throw wrong(`it lacks ${listed(missing)}`);
  return chosen;
}
