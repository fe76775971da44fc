import { strongestWords } from "../../measure/validation-words.ts";
import { blocks, cell, paragraph } from "../../text/layout.ts";
import { counted } from "../../text/wording.ts";
import { describeValidation } from "../project/describe-validation.ts";
import type { Communities } from "./louvain.ts";

export function describe(network: Communities): string {
  const { onto, validation, vertices, modularity } = network;
  const members: string[][] = [];
  for (const { name, community } of vertices)
    members[community] = [...(members[community] ?? []), cell(name)];
  return blocks(
    describeValidation(network, validation),
    modularity !== null &&
      paragraph(
        `A community is a group of ${onto}s that are linked more among themselves than to the rest. These are the communities among the ${counted(vertices.length, onto)} of the validated pairs ${strongestWords(validation)} (modularity ${modularity.toFixed(2)}):`,
        "",
      ),
    ...members.map((names, community) => `Community ${community}\n${paragraph(names.join(", "))}`),
  );
}
