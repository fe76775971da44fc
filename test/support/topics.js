import { graphOf } from "./graphs.js";

/** The triples of posts, each written "user resource tag tag ...". */
export const triplesIn = (posts) =>
  posts.flatMap((post) => {
    const [user, resource, ...tags] = post.split(" ");
    return tags.map((tag) => [user, resource, tag]);
  });

export const fromPosts = (posts) => graphOf(triplesIn(posts));
