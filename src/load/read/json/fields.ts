import { isObject, type JsonObject } from "./parse.ts";

/** The keys that lead to a value in a post. */
export type Field = readonly string[];

const DEEPEST_FIELD = 3;

/** The fields of the posts by name. Those within others have names like "owner.id" and "tags.name". */
export function fieldsOf(posts: JsonObject[]): Map<string, Field> {
  const fields = new Map<string, Field>();
  const filled = new Set<string>();
  const parents = new Set<string>();
  const visit = (value: unknown, field: Field): void => {
    const name = field.join(".");
    const items = Array.isArray(value) ? value : [value];
    if (field.length > 0 && !fields.has(name)) fields.set(name, field);
    for (const item of items) {
      if (isObject(item) && field.length < DEEPEST_FIELD) {
        parents.add(name);
        for (const [key, inner] of Object.entries(item)) visit(inner, [...field, key]);
      } else if (item !== null) {
        filled.add(name);
      }
    }
  };
  for (const post of posts) visit(post, []);
  for (const name of parents) if (!filled.has(name)) fields.delete(name);
  return fields;
}

/** The value of a field, or a list of them where the way leads through an array. Undefined if it leads nowhere. */
export function valueAt(value: unknown, field: Field, level = 0): unknown {
  if (level === field.length) return value;
  if (Array.isArray(value)) return value.map((item) => valueAt(item, field, level));
  if (!isObject(value)) return undefined;
  const key = field[level];
  return Object.hasOwn(value, key) ? valueAt(value[key], field, level + 1) : undefined;
}
