import { degreesOf, type NamedVertex } from "../../hypergraph/degrees.ts";
import type { Group } from "../../measure/alike/groups.ts";
import { namedIn } from "../../store/load-buffer/vertices.ts";
import type { RunTask } from "../../tasks/cached.ts";
import { snapshotOf } from "../../tasks/task.ts";
import type { Stored } from "../../view/stored.ts";
import { alikeTask } from "./tasks.ts";

/** Each account is nearly the same as at least one other of its group. */
export interface AlikeGroup extends Pick<Group, "common"> {
  /** Those with the most taggings first. */
  accounts: NamedVertex[];
}

/** The accounts whose taggings are nearly the same. */
export interface AlikeAccounts {
  /** The number of accounts that have enough taggings to be compared. */
  compared: number;
  /** All that were found, also those that are not listed. */
  found: { groups: number; accounts: number };
  /** Those with the most accounts. */
  groups: AlikeGroup[];
}

/** Reads the raw taggings while the store is open, and gives the function that finds the `top` groups. */
export async function prepareAlike(
  stored: Stored,
  top: number,
): Promise<(run: RunTask) => Promise<AlikeAccounts>> {
  const { graph, origin } = await stored.inKeyOrder();
  const named = namedIn(await stored.vertices("user"));
  const { seed } = stored.pruning;
  return async (run) => {
    const { compared, groups } = await run(snapshotOf(graph), alikeTask, { seed });
    const degrees = degreesOf(graph, "user");
    const accounts = groups.reduce((sum, { users }) => sum + users.length, 0);
    return {
      compared,
      found: { groups: groups.length, accounts },
      groups: groups.slice(0, top).map(({ users, common }) => ({
        accounts: users
          .map((user) => ({ ...named(origin.user[user]), degree: degrees[user] }))
          .sort((a, b) => b.degree - a.degree),
        common,
      })),
    };
  };
}
