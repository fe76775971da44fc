import { z } from "zod";
import { measureComponents } from "../../measure/components/components.ts";
import { degreesFrom } from "../../nulls/synthetic/laws.ts";
import { predictGiantComponent } from "../../predict/giant-component.ts";
import * as part from "../../tasks/schemas.ts";
import { defineTask } from "../../tasks/task.ts";

const perKind = z.partialRecord(part.kind, z.number());

export const componentsTask = defineTask(
  "measureComponents",
  { kinds: part.kinds },
  z.object({ count: z.int(), largest: perKind }),
  (graph, { kinds }) => measureComponents(graph, kinds),
);

export const giantComponentTask = defineTask(
  "predictComponents",
  { kinds: part.kinds, laws: part.laws.optional() },
  z.object({
    predicted: perKind,
    criterion: z.object({ sum: z.number(), limit: z.number(), giant: z.boolean() }),
  }),
  (graph, { kinds, laws }) => predictGiantComponent(degreesFrom(graph, laws), kinds),
);
