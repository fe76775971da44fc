import { z } from "zod";
import { PROJECTIONS } from "../../hypergraph/kinds.ts";
import { predictOnDistinctPartners } from "../../predict/distinct-partners.ts";
import * as part from "../../tasks/schemas.ts";
import { defineTask } from "../../tasks/task.ts";

export const distinctPartnersTask = defineTask(
  "predictOnDistinctPartners",
  {},
  z.array(part.distribution).length(PROJECTIONS.length),
  predictOnDistinctPartners,
);
