import { type Choices, choicesBy, inBoth, resourcesAmong } from "./choices.ts";

/** When two accounts count as nearly the same. */
export interface LikenessRule {
  /** They have at least this share of each one's taggings in common. */
  share: number;
  /** What they have in common is at least so many taggings, on at least so many resources. */
  fewestTaggings: number;
  fewestResources: number;
  /** Chance should make any two of all the accounts so alike with at most this probability. */
  level: number;
}

/** Says whether two accounts are nearly the same, and more so than chance gives. */
export class Likeness {
  /** The accounts that are large enough for the rule. */
  readonly compared: Int32Array;
  readonly #choices: Choices;
  readonly #rule: LikenessRule;
  /** Of each account. A post is what one user put on one resource. */
  readonly #posts: Int32Array;
  readonly #allPosts: number;
  readonly #highestLogChance: number;

  constructor(choices: Choices, rule: LikenessRule) {
    this.#choices = choices;
    this.#rule = rule;
    const accounts = new Int32Array(choices.ofUser.starts.length - 1).map((_, user) => user);
    this.#posts = accounts.map((user) => resourcesAmong(choices, choicesBy(choices, user)));
    this.#allPosts = this.#posts.reduce((sum, posts) => sum + posts, 0);
    this.compared = accounts.filter(
      (user) =>
        this.#posts[user] >= rule.fewestResources &&
        choicesBy(choices, user).length >= rule.fewestTaggings,
    );
    // Bonferroni's rule, over all the pairs.
    const pairs = (this.compared.length * (this.compared.length - 1)) / 2;
    this.#highestLogChance = Math.log(rule.level / pairs);
  }

  /** Whether others made enough of an account's choices for it to be like anyone. Most are not. */
  mayHaveTwin(user: number): boolean {
    const own = choicesBy(this.#choices, user);
    const { users } = this.#choices;
    const repeated = own.reduce((sum, choice) => sum + Number(users[choice] > 1), 0);
    return repeated / own.length >= this.#rule.share;
  }

  areAlike(first: number, second: number): boolean {
    const { share, fewestTaggings, fewestResources } = this.#rule;
    const [a, b] = [choicesBy(this.#choices, first), choicesBy(this.#choices, second)];
    const larger = Math.max(a.length, b.length);
    if (Math.min(a.length, b.length) / larger < share) return false;
    const common = inBoth(a, b);
    return (
      common.length / larger >= share &&
      common.length >= fewestTaggings &&
      resourcesAmong(this.#choices, common) >= fewestResources &&
      this.#logChance(common, Math.max(this.#posts[first], this.#posts[second])) <=
        this.#highestLogChance
    );
  }

  /**
   * Roughly, ln of the chance that an account with so many posts makes these choices too.
   *
   * The tags of one resource can be copied together, so each resource counts once, with its rarest
   * choice. If n users made that, an account makes it with the chance n × its share of all posts, but
   * at least n / users. Resources are taken as independent, and any of the account's posts may be the
   * ones that differ, which multiplies the chance by a binomial coefficient.
   */
  #logChance(common: Int32Array, posts: number): number {
    const { resource, users } = this.#choices;
    const perUser = Math.max(posts / this.#allPosts, 1 / this.#posts.length);
    let [logChance, resources, rarest] = [0, 0, Number.POSITIVE_INFINITY];
    for (let at = 0; at < common.length; at++) {
      rarest = Math.min(rarest, users[common[at]]);
      if (at + 1 < common.length && resource[common[at + 1]] === resource[common[at]]) continue;
      logChance += Math.log(Math.min(1, rarest * perUser));
      logChance += Math.log((posts - resources) / (resources + 1));
      resources++;
      rarest = Number.POSITIVE_INFINITY;
    }
    return logChance;
  }
}
