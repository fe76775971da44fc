// The invented data that a release is given. It is pinned with the release.
const lines = (rows) => `${rows.join("\n")}\n`;

/** In the layout of MovieLens: 48 films, each with the two tags of its genre. */
function films() {
  const genres = ["noir detective", "space robots", "western horses", "café Paris"];
  const tags = ["userId,movieId,tag,timestamp"];
  const titles = ["movieId,title,genres"];
  for (let film = 1; film <= 48; film++) {
    const time = Date.UTC(2020, film % 2, film % 28 || 28, 12) / 1000;
    for (const tag of genres[film % 4].split(" ")) tags.push(`${film % 11},${film},${tag},${time}`);
    if (film % 5 === 0) tags.push(`${film % 7},${film},slow,${time}`);
    if (film < 48) titles.push(`${film},"Film ${film}, The (1999)",Drama`);
  }
  // One row without a time, one to set aside, and one to skip.
  tags.push("11,1,undated,", "11,2", ",3,nobody,1577880000");
  return { "tags.csv": lines(tags), "movies.csv": lines(titles) };
}

/**
 * Four topics that any sound method finds: every user posts on every topic, and no tag leaves its
 * own. Half of the users say "film" where the others say "movie", "waves" is also spelled "wave",
 * and the posts of the second month have more tags than those of the first.
 */
function topics() {
  const words = ["sea sand waves", "jazz drums bass", "snow ski ice", "noir plot film"];
  const rows = ["user,resource,tag,time"];
  for (let user = 0; user < 30; user++) {
    for (let post = 0; post < 8; post++) {
      const [topic, round] = [post % 4, post >> 2];
      const resource = `r${topic}-${round ? 5 + ((user + topic) % 7) : (user >> topic) % 5}`;
      const tags = words[topic].split(" ");
      if (topic === 3 && user % 2 === 1) tags[2] = "movie";
      if (topic === 0 && user === 0) tags[2] = "wave";
      const isLong = (user + post) % 5 > 0;
      for (const tag of isLong ? tags : [tags[user % 3]])
        rows.push(`u${user},${resource},${tag},2020-0${isLong ? 2 : 1}-15`);
    }
  }
  return lines(rows);
}

/** Gives every label and every type of relationship, as the graph itself has them. */
const MODEL = `MATCH (tagging:Tagging)-[byUser:BY_USER]->(user:User)
MATCH (tagging)-[onResource:ON_RESOURCE]->(resource:Resource)
MATCH (tagging)-[withTag:WITH_TAG]->(tag:Tag {key: 'sea'})
MATCH (tag)-[related:RELATED]->(:Tag {key: 'sand'})
RETURN tagging, byUser, user, onResource, resource, withTag, tag, related
`;

export const INPUTS = {
  ...films(),
  "merges.csv": "from,to\nhorses,western\n",
  "topics.csv": topics(),
  "model.cypher": MODEL,
};
