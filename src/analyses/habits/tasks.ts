import * as part from "../../tasks/schemas.ts";
import { defineTask } from "../../tasks/task.ts";
import { predictOnDistinctPartners } from "../../theory/distinct-partners.ts";

export const distinctPartnersTask = defineTask(
  "predictOnDistinctPartners",
  part.projection,
  part.distribution,
  predictOnDistinctPartners,
);
