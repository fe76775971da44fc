import type { ReportPart } from "../analysis.ts";
import { type AlikeAccounts, prepareAlike } from "./run.ts";

const GROUPS_LISTED = 10;

export interface AlikeField {
  alikeAccounts: AlikeAccounts | null;
}

export const part: ReportPart<AlikeAccounts> = {
  field: "alikeAccounts",
  optional: { title: "alike accounts" },
  async prepare(stored) {
    const find = await prepareAlike(stored, GROUPS_LISTED);
    return async ({ run }) => ({ value: await find(run) });
  },
};
