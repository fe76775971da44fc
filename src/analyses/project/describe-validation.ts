import { paragraph } from "../../base/text/layout.ts";
import {
  certaintySentences,
  methodSentences,
  resultSentence,
} from "../../display/words/validation.ts";
import type { ProjectionSpec } from "../../hypergraph/kinds.ts";
import type { Validation } from "../../measure/validation/validated.ts";

export function describeValidation(spec: ProjectionSpec, validation: Validation): string {
  const parts = [resultSentence, methodSentences, certaintySentences].map((words) =>
    words(spec, validation),
  );
  return paragraph(parts.filter(Boolean).join(" "), "");
}
