import type { ProjectionSpec } from "../../hypergraph/kinds.ts";
import type { Validation } from "../../measure/validated.ts";
import {
  certaintySentences,
  methodSentences,
  resultSentence,
} from "../../measure/validation-words.ts";
import { paragraph } from "../../text/layout.ts";

export function describeValidation(spec: ProjectionSpec, validation: Validation): string {
  const parts = [resultSentence, methodSentences, certaintySentences].map((words) =>
    words(spec, validation),
  );
  return paragraph(parts.filter(Boolean).join(" "), "");
}
