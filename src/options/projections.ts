import { InputError } from "../base/errors.ts";
import { listed } from "../base/text/wording.ts";
import {
  KINDS,
  type Kind,
  otherKinds,
  PROJECTIONS,
  type ProjectionSpec,
} from "../hypergraph/kinds.ts";
import { PAIRS, type PairSpec } from "../hypergraph/two-kinds.ts";
import { kindList, orElse, SWITCH } from "./checks.ts";
import type { Check, OptionTable } from "./option.ts";

/** Each of `onto` and `via` narrows the projections; with neither, the nine onto one kind are meant. */
export interface ProjectionOptions {
  /** One kind, or two. */
  onto?: Kind | Kind[];
  /** The shared kinds. Onto two kinds: the third, or "tagging" for the bipartite projection. */
  via?: (Kind | "tagging")[];
  /** Those onto two kinds, in place of those onto one. With `all`, beside them. */
  pairs?: boolean;
  all?: boolean;
}

const ONTO = orElse(kindList(1, 2), (z) => z.enum(KINDS), "such as tag or resource,tag");
const VIA = orElse(kindList(1, 2), (z) => z.tuple([z.literal("tagging")]), "or else tagging");

export const PROJECTION_CHOICE = {
  onto: {
    check: ONTO,
    flag: "--onto <kinds>",
    help: "the kind to project onto, or two with a comma",
  },
  via: {
    check: VIA,
    flag: "--via <kinds>",
    help: "the shared kind, or two; onto two kinds, the third or tagging",
  },
  pairs: { check: SWITCH, flag: "--pairs", help: "the six projections onto two kinds" },
  all: { check: SWITCH },
} satisfies OptionTable<ProjectionOptions>;

/** For an analysis that knows only the projections onto one kind. */
export const ONTO_ONE_KIND = {
  onto: {
    check: { ...ONTO, parse: undefined, choices: KINDS } as Check,
    flag: "--onto <kind>",
    help: "the kind to project onto",
  },
  via: { check: VIA, flag: "--via <kinds>", help: "the shared kind, or two with a comma" },
} satisfies OptionTable;

export interface Chosen {
  projections: ProjectionSpec[];
  pairs: PairSpec[];
}

const inOrder = (names: readonly string[]): string =>
  String([...KINDS, "tagging"].filter((name) => names.includes(name)));

export function chosenProjections({ onto: given, via, pairs, all }: ProjectionOptions): Chosen {
  const onto = given === undefined ? [] : [given].flat();
  const twoKinds = onto.length === 2 || (onto.length === 0 && via?.[0] === "tagging") || pairs;
  const goesVia = (kinds: string[]): boolean => !via || inOrder(via) === String(kinds);
  const chosen: Chosen = structuredClone({
    projections: PROJECTIONS.filter(
      (spec) => (all || !twoKinds) && onto.every((kind) => kind === spec.onto) && goesVia(spec.via),
    ),
    pairs: PAIRS.filter(
      (pair) => twoKinds && onto.every((kind) => pair.onto.includes(kind)) && goesVia([pair.via]),
    ),
  });
  if (chosen.projections.length + chosen.pairs.length > 0) return chosen;
  const others = KINDS.filter((kind) => !onto.includes(kind));
  const choices = twoKinds ? [...others, "tagging"] : [...otherKinds(onto[0]), "both"];
  throw new InputError(
    `A projection onto ${listed(onto) || "two kinds"} cannot go via ${listed(via ?? [])}. Go via ${listed(choices, "or")}.`,
  );
}

export function chosenOntoOne(options: { onto?: Kind; via?: Kind[] }): ProjectionSpec[] {
  const { projections, pairs } = chosenProjections({ onto: options.onto, via: options.via });
  if (pairs.length === 0) return projections;
  throw new InputError(
    "This analysis is of projections onto one kind. Give --onto one kind, and --via the others.",
  );
}
