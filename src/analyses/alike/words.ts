// What the terminal and the page say about accounts that are nearly the same.

import { counted, percent, whole } from "../../base/text/wording.ts";
import { THRESHOLDS } from "../../judge/rules/thresholds.ts";
import type { AlikeAccounts } from "./run.ts";

/** A table names so many accounts of a group. The JSON has them all. */
export const ACCOUNTS_SHOWN = 6;

export function alikeSentences({ compared, found, groups }: AlikeAccounts): string {
  const { share, fewestTaggings, fewestResources } = THRESHOLDS.alike;
  const size = `at least ${fewestTaggings} taggings on ${fewestResources} or more resources`;
  if (compared < 2) return `Fewer than two accounts have ${size}, so none were compared.`;
  const among = `Of the ${whole(compared)} accounts with ${size}`;
  const rule = `Two are nearly the same if at least ${percent(share, 0)} of each one's taggings are also the other's, and chance does not account for that.`;
  if (found.groups === 0) return `${among}, no two are nearly the same. ${rule}`;
  const cut =
    groups.length < found.groups ? ` The list has the largest ${whole(groups.length)}.` : "";
  return `${among}, ${whole(found.accounts)} are nearly the same as another, in ${counted(found.groups, "group")}.${cut} ${rule} The taggings do not say why: it may be one person, an import or a program.`;
}
