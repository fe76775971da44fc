import { z } from "zod";
import { PROJECTIONS } from "../../hypergraph/kinds.ts";
import * as part from "../../tasks/schemas.ts";
import { defineTask } from "../../tasks/task.ts";
import { predictOnDistinctPartners } from "../../theory/distinct-partners.ts";

export const distinctPartnersTask = defineTask(
  "predictOnDistinctPartners",
  {},
  z.array(part.distribution).length(PROJECTIONS.length),
  predictOnDistinctPartners,
);
