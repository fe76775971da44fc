// Made-up taggings from a model of what people do, for the calibration and the tests. It shares no
// code and no assumption with the null models, so it can show where those are wrong.
//
// Users have log-normal activity, and post in time order. A post takes a resource and a few tags by
// fixed Zipf laws. A user takes their own earlier tags again by a Pólya urn: the more often they have
// used a tag, the likelier they are to use it again.

const DEFAULTS = {
  seed: 1,
  /** It stops with the sitting that reaches this number. */
  taggings: 12_000,
  users: 400,
  resources: 3000,
  tags: 1500,
  /** The taggings are spread over so many years, from 2020 on. */
  years: 4,
  /** The mean number of tags in a post. */
  tagsPerPost: 2.5,
  /** A user with this many earlier taggings takes one of their own tags half of the time. */
  loyalty: 30,

  // With these, users are still independent of each other.
  /** The share of the users who coin tags that nobody else has. */
  coiners: 0,
  /** The kinds that the most active tenth of the users draw from a flatter law: "tag", "resource". */
  flatterForHeavy: [],
  /** Each user is active for only a quarter of the years. Users join and leave at a steady rate. */
  turnover: false,
  /** Each post is on a new resource, as with photos. */
  oneOwner: false,
  /** The mean number of posts in a sitting. They are made within minutes, and have the same tags. */
  postsPerSitting: 1,

  // With these, they are not.
  /** The share of the tags that are copied from the earlier taggings of the resource, if it has any. */
  imitation: 0,
  /** Resources and tags belong to so many topics, and users have tastes. */
  topics: 1,
  /** The sizes of the topics fall as 1 / rank. */
  unequal: false,
  /** The share of the resources that are in a second topic. */
  inTwoTopics: 0,
  /** The share of the taggings that have a general tag, which is in no topic. */
  general: 0,
};

const ALL_HABITS = { coiners: 0.3, flatterForHeavy: ["tag", "resource"], postsPerSitting: 2 };

/** By what is true of them. */
export const DESIGNS = {
  independent: {
    plain: {},
    "private tags": { coiners: 0.3 },
    "heavy users' rarer tags": { flatterForHeavy: ["tag"] },
    "heavy users' rarer tags and resources": { flatterForHeavy: ["tag", "resource"] },
    turnover: { turnover: true },
    "one owner": { oneOwner: true },
    sittings: { postsPerSitting: 3 },
    "one owner, with sittings": { oneOwner: true, postsPerSitting: 3 },
    "all habits": { ...ALL_HABITS, turnover: true },
    "all habits, with one owner": { ...ALL_HABITS, oneOwner: true },
  },
  imitation: {
    "40% copied": { imitation: 0.4 },
    "70% copied": { imitation: 0.7 },
  },
  topics: {
    "8 topics": { topics: 8 },
    "8 topics, with one owner": { topics: 8, oneOwner: true },
    "12 unequal topics": { topics: 12, unequal: true },
    "overlapping topics": { topics: 8, inTwoTopics: 0.3, general: 0.3 },
    "25 users": { topics: 8, users: 25 },
  },
  both: {
    "8 topics, 40% copied": { topics: 8, imitation: 0.4 },
    "8 topics, 70% copied": { topics: 8, imitation: 0.7 },
  },
};

/** Set number `index` of one truth. The sets go round its designs, with 8,000 to 20,000 taggings. */
export function setOf(truth, index) {
  const designs = Object.entries(DESIGNS[truth]);
  const [design, settings] = designs[index % designs.length];
  const taggings = 8000 + 2000 * (index % 7);
  return { design, rows: behaviour({ ...settings, taggings, seed: index + 1 }) };
}

const ZIPF = { resource: 0.8, tag: 1, flatter: 0.5 };
const GENERAL_TAGS = 40;
/** Of a coiner's tags that are new to them. */
const COINED = 0.4;
/** The shares of a user's posts that are in their first and second topic. The rest are in any. */
const TASTES = [0.6, 0.25];
/** The share of the tags that are from any topic, whatever the post is about. */
const STRAY = 0.03;
const START = Date.UTC(2020, 0, 1);
const [MINUTE, YEAR] = [60_000, 365.25 * 86_400_000];

/**
 * Rows of `{ user, resource, tag, time, topic }`, with no triple twice. `topic` is the one that the
 * tag was planted in, or null for a general or coined tag.
 */
export function behaviour(given = {}) {
  const settings = { ...DEFAULTS, ...given };
  const chance = chanceOf(settings.seed);
  const site = siteOf(settings, chance);
  const users = usersOf(settings, site, chance);
  const anyUser = chance.by(users.map(({ activity }) => activity));
  const rows = [];
  for (let turns = 0; rows.length < settings.taggings; turns++) {
    if (turns > 100 * settings.taggings)
      throw new Error("Nobody is left who can post. Give more users or more resources.");
    const progress = rows.length / settings.taggings;
    const user = users[anyUser()];
    if (settings.turnover && !(progress >= user.joins && progress < user.joins + 0.25)) continue;
    const topic = topicFor(user, site, chance);
    let time = START + progress * settings.years * YEAR;
    let tags;
    for (let posts = chance.atLeastOne(settings.postsPerSitting); posts > 0; posts--) {
      const resource = resourceFor(user, topic, site, settings);
      if (resource === undefined) break;
      tags ??= tagsFor(user, resource, topic, site, settings, chance);
      site.tagsOn.set(resource, [...(site.tagsOn.get(resource) ?? []), ...tags]);
      const post = { user: user.name, resource, time: new Date(time).toISOString() };
      for (const tag of tags) rows.push({ ...post, tag, topic: site.topicOf.get(tag) ?? null });
      time += MINUTE;
    }
  }
  return rows;
}

export const triplesOf = (rows) => rows.map(({ user, resource, tag }) => [user, resource, tag]);

/** The laws of each topic, and what has been tagged so far. */
function siteOf({ topics, unequal, resources, tags, inTwoTopics }, chance) {
  const weights = Array.from({ length: topics }, (_, topic) => (unequal ? 1 / (topic + 1) : 1));
  const total = weights.reduce((sum, weight) => sum + weight);
  const named = (letter, all, topic) =>
    Array.from(
      { length: Math.ceil((all * weights[topic]) / total) },
      (_, rank) => `${letter}${topic}-${rank}`,
    );
  const ownResources = weights.map((_, topic) => named("r", resources, topic));
  const allResources = ownResources.map((own) => [...own]);
  for (const [topic, own] of ownResources.entries()) {
    for (const [rank, resource] of own.entries()) {
      if (chance.unit() >= inTwoTopics) continue;
      const second = (topic + 1 + chance.below(topics - 1)) % topics;
      allResources[second].splice(rank, 0, resource);
    }
  }
  const topicOf = new Map();
  const laws = weights.map((_, topic) => {
    const ownTags = named("t", tags, topic);
    for (const tag of ownTags) topicOf.set(tag, topic);
    const both = (items, exponent) => ({
      usual: chance.zipf(items, exponent),
      flatter: chance.zipf(items, ZIPF.flatter),
    });
    return { resource: both(allResources[topic], ZIPF.resource), tag: both(ownTags, ZIPF.tag) };
  });
  const generalTags = Array.from({ length: GENERAL_TAGS }, (_, rank) => `general-${rank}`);
  const generalTag = chance.zipf(generalTags, ZIPF.tag);
  return { laws, anyTopic: chance.by(weights), generalTag, topicOf, tagsOn: new Map() };
}

function usersOf({ users, coiners, flatterForHeavy }, site, chance) {
  return Array.from({ length: users }, (_, number) => {
    const normal = chance.normal();
    // A tenth of a normal distribution lies above 1.28.
    const lawOf = (kind) => (normal > 1.28 && flatterForHeavy.includes(kind) ? "flatter" : "usual");
    return {
      name: `u${number}`,
      activity: Math.exp(1.2 * normal),
      laws: { resource: lawOf("resource"), tag: lawOf("tag") },
      isCoiner: chance.unit() < coiners,
      joins: 1.25 * chance.unit() - 0.25,
      tastes: TASTES.map(site.anyTopic),
      // One urn for each topic, so that taking a tag again does not blur the topics.
      urns: site.laws.map(() => []),
      posted: new Set(),
    };
  });
}

function topicFor({ tastes }, site, chance) {
  const share = chance.unit();
  if (share < TASTES[0]) return tastes[0];
  return share < TASTES[0] + TASTES[1] ? tastes[1] : site.anyTopic();
}

/** One that the user has not posted yet. Nothing if they have nearly all of the topic's. */
function resourceFor(user, topic, site, { oneOwner }) {
  if (oneOwner) return `r${topic}-${site.tagsOn.size}`;
  for (let tries = 0; tries < 100; tries++) {
    const resource = site.laws[topic].resource[user.laws.resource]();
    if (user.posted.has(resource)) continue;
    user.posted.add(resource);
    return resource;
  }
  return undefined;
}

function tagsFor(user, resource, topic, site, settings, chance) {
  const earlier = site.tagsOn.get(resource) ?? [];
  const urn = user.urns[topic];
  const fresh = (from) => site.laws[from].tag[user.laws.tag]();
  const ownChoice = () => {
    if (chance.unit() * (urn.length + settings.loyalty) < urn.length) return chance.among(urn);
    const isCoined = user.isCoiner && chance.unit() < COINED;
    return isCoined ? `${user.name}-${topic}-${urn.length}` : fresh(topic);
  };
  const oneTag = () => {
    if (earlier.length > 0 && chance.unit() < settings.imitation) return chance.among(earlier);
    if (chance.unit() < settings.general) return site.generalTag();
    if (chance.unit() < STRAY) return fresh(site.anyTopic());
    urn.push(ownChoice());
    return urn.at(-1);
  };
  return [...new Set(Array.from({ length: chance.atLeastOne(settings.tagsPerPost) }, oneTag))];
}

/** Seeded random numbers: a counter, scrambled by the last step of MurmurHash3. */
function chanceOf(seed) {
  const scrambled = (value) => {
    let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return (bits ^ (bits >>> 16)) >>> 0;
  };
  let counter = 0;
  const unit = () => (scrambled(scrambled(++counter) ^ scrambled(seed)) + 0.5) / 2 ** 32;
  const below = (bound) => Math.floor(unit() * bound);
  /** Gives a function that draws an index in proportion to its weight. */
  const by = (weights) => {
    const sums = [];
    for (const weight of weights) sums.push((sums.at(-1) ?? 0) + weight);
    return () => {
      const target = unit() * sums.at(-1);
      let [low, high] = [0, sums.length - 1];
      while (low < high) {
        const half = (low + high) >> 1;
        if (sums[half] > target) high = half;
        else low = half + 1;
      }
      return low;
    };
  };
  return {
    unit,
    below,
    by,
    among: (items) => items[below(items.length)],
    normal: () => Math.sqrt(-2 * Math.log(unit())) * Math.cos(2 * Math.PI * unit()),
    /** Geometric on 1, 2, 3 and so on, with this mean. */
    atLeastOne: (mean) => 1 + Math.floor(Math.log(unit()) / Math.log(1 - 1 / mean)),
    zipf(items, exponent) {
      const rank = by(items.map((_, index) => (index + 1) ** -exponent));
      return () => items[rank()];
    },
  };
}
