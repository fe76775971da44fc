/** Every threshold by which numbers become verdicts and words. The rules that use them are in this folder. */
export const THRESHOLDS = {
  /**
   * One more draw exceeds a chance level with about this probability. A report makes some 50 tests, so
   * Bonferroni's rule asks for that much to stay within 5% overall.
   */
  tail: 0.001,
  /** Fewer draws show where chance lies, but not how much it varies. The rule of thumb then says that. */
  drawsForSpread: 5,
  /** A KS distance to the finite-size prediction up to this is never called a departure. */
  departure: 0.05,
  /** The weights of the two terms of `ruleOfThumb`, set so that shuffles rarely exceed it. */
  noise: { vertices: 2, hub: 1.5 },
  /** With fewer vertices, or a hub with a larger share, draws are too often alike to set a level. */
  coarse: { vertices: 30, hub: 1 / 3 },
  /** A largest component that is within this share of the vertices of its draws never departs. */
  component: 0.05,
  /** Draws that move a smaller share of the taggings are too like the data to tell anything. */
  moved: 0.2,
  /** Where chance alone gives distances above this, a small distance proves nothing. */
  undecided: 0.15,
  /** The formula applies while its KS distance to the finite-size prediction is at most this. */
  formula: 0.1,
  /** Shares of the departure that multiple tagging accounts for. */
  explained: { most: 2 / 3, part: 1 / 3, little: 0.1 },
  /** Shares of the resources in the largest component. */
  surfing: { yes: 0.9, mostly: 0.5, partly: 0.1 },

  /** For the share of the taggings that repeat another user's tag on a resource. */
  agreement: {
    /** The least excess over the draws that matters. */
    matters: 0.02,
    /** It must also be this share of the draws' own figure. Topics are never found exactly, and leave that much. */
    relative: 0.2,
    /** With too few draws for their spread, this over the root of the taggings stands for it. */
    noise: 2,
    /** Where an excess of this many times the least could be missed, one cannot tell. */
    blurred: 3,
  },

  /** For loops, correlations, agreement and distances. */
  structure: {
    /** The least difference that matters. Where the draws' mean is above 1, it is multiplied by that. */
    matters: { closure: 0.2, degreeCorrelation: 0.1, agreement: 0.02, distance: 0.03 },
    /**
     * The standard deviations that a departure needs, given very many draws. For 16 tests at 1% in all,
     * a normal distribution would need 3.4. This is more because chance skews closure to the right.
     */
    deviations: 4.5,
    /** The normal tail beyond that many. Few draws leave the spread uncertain, so they go by Student's t for it. */
    tail: 3.3976731e-6,
    /** Where a difference of this many times `matters` could be missed, one cannot tell. */
    blurred: 3,
    fewestDraws: 3,
  },

  /** For accounts that are nearly the same. `LikenessRule` explains each. */
  alike: { share: 0.8, fewestTaggings: 10, fewestResources: 5, level: 0.01 },
  /** For the scores of single vertices. */
  scores: {
    /** A score stands out from this size on. Under 1% of independent users reach it against `habits`. */
    notable: 4,
    /** With fewer taggings, meeting one hub by luck decides a score, so `habits` does not rank the vertex. */
    fewestTaggings: 5,
  },

  /** For the test of topics on people whom the division has not seen. */
  topics: {
    /** The highest p at which topics are found. */
    level: 0.01,
    /** The least ratio to chance that matters. On large data, a trifle can have a low p. */
    matters: 1.1,
    /** If topics with this ratio would have been missed, one cannot tell. */
    blurred: 1.5,
    /** With a smaller weight of pairs within topics, the shuffles are too often alike to give a p. */
    leastWeight: 3,
    /** Leftovers of other topics keep their company too. So this share of a topic's pairs must lie inside it. */
    ownShare: 1 / 3,
  },

  /** For the timeline's tests of change. */
  change: {
    /**
     * Either of two tests can find a change, and together they may err in 5% of steady sets. This is under
     * half of that, because whole sittings cannot always fill a period exactly.
     */
    level: 0.02,
    /** A period with fewer sittings is left out of the test of volume, since one can decide its figures. */
    fewestSittings: 30,
    /** A period is left out of the test of the same users if fewer of its sittings can swap dates. */
    fewestCompared: 10,
    /** Unless this share of all sittings can swap dates, that test cannot call the users steady. */
    comparedShare: 0.2,
    /** Dates give only the month if this share of the taggings is on the busiest day of its month. */
    oneDate: 0.9,
    /** Added to a figure's spread, so that a trifle does not count where permutations hardly vary. */
    grain: {
      multipleTagging: 0.002,
      giantShare: 0.002,
      newTags: 1,
      tagsPerPost: 0.01,
      newTagShare: 0.002,
      reusedTagShare: 0.002,
    },
    /**
     * The least difference in how the same users tag that is called a change. Less arises with no change
     * of habit where people copy tags, since there comes to be more to copy.
     */
    matters: { tagsPerPost: 0.05, newTagShare: 0.04, reusedTagShare: 0.1 },
  },
} as const;
