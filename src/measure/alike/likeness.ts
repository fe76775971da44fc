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

/** Two accounts that are nearly the same. */
export type Link = [first: number, second: number];

/** Says whether two accounts are nearly the same, and whether chance accounts for a group of such. */
export class Likeness {
  /** The accounts that are large enough for the rule. */
  readonly compared: Int32Array;
  readonly #choices: Choices;
  readonly #rule: LikenessRule;
  /** Of each account. A post is what one user put on one resource. */
  readonly #posts: Int32Array;
  readonly #allPosts: number;
  readonly #highestLogChance: number;
  /** For each choice, how many of the group that is being judged made it. */
  readonly #inGroup: Int32Array;

  constructor(choices: Choices, rule: LikenessRule) {
    this.#choices = choices;
    this.#rule = rule;
    this.#inGroup = new Int32Array(choices.users.length);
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
      resourcesAmong(this.#choices, common) >= fewestResources
    );
  }

  /**
   * Whether chance is unlikely to give one of a group's links. How common a choice is comes from the
   * accounts outside the group, or else a large group would make its own choices look ordinary.
   */
  isBeyondChance(users: number[], links: Link[]): boolean {
    const count = (change: 1 | -1): void => {
      for (const user of users)
        for (const choice of choicesBy(this.#choices, user)) this.#inGroup[choice] += change;
    };
    const outside = {
      accounts: this.#posts.length - users.length,
      posts: users.reduce((rest, user) => rest - this.#posts[user], this.#allPosts),
    };
    count(1);
    const isBeyond = links.some((link) => this.#logChance(link, outside) <= this.#highestLogChance);
    count(-1);
    return isBeyond;
  }

  /**
   * Roughly, ln of the chance that two accounts have so much in common, on a site that has only them
   * and the accounts outside their group.
   *
   * The tags of one resource can be copied together, so each resource counts once, with its rarest
   * choice. If n accounts made that, one makes it with the chance n × its share of all posts, but at
   * least n / accounts. Resources are taken as independent, and any of the account's posts may be the
   * ones that differ, which multiplies the chance by a binomial coefficient.
   */
  #logChance([first, second]: Link, outside: { accounts: number; posts: number }): number {
    const { resource, users } = this.#choices;
    const common = inBoth(choicesBy(this.#choices, first), choicesBy(this.#choices, second));
    const posts = Math.max(this.#posts[first], this.#posts[second]);
    const perAccount = Math.max(posts / (outside.posts + 2 * posts), 1 / (outside.accounts + 2));
    let [logChance, resources, rarest] = [0, 0, Number.POSITIVE_INFINITY];
    for (let at = 0; at < common.length; at++) {
      rarest = Math.min(rarest, users[common[at]] - this.#inGroup[common[at]] + 2);
      if (at + 1 < common.length && resource[common[at + 1]] === resource[common[at]]) continue;
      logChance += Math.log(Math.min(1, rarest * perAccount));
      logChance += Math.log((posts - resources) / (resources + 1));
      resources++;
      rarest = Number.POSITIVE_INFINITY;
    }
    return logChance;
  }
}
