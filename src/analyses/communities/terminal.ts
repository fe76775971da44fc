import { blocks, cell, paragraph } from "../../text/layout.ts";
import { counted } from "../../text/wording.ts";
import { describeValidation } from "../project/describe-validation.ts";
import type { Communities } from "./louvain.ts";

export function describe({ onto, validation, vertices, modularity }: Communities): string {
  const members: string[][] = [];
  for (const { name, community } of vertices)
    members[community] = [...(members[community] ?? []), cell(name)];
  return blocks(
    describeValidation(validation),
    modularity !== null &&
      `Among the ${counted(vertices.length, onto)} of the pairs that share most (modularity ${modularity.toFixed(2)}):`,
    ...members.map((names, community) => `Community ${community}\n${paragraph(names.join(", "))}`),
  );
}
