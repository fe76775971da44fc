import { type FileMetaData, parquetSchema, type SchemaElement, type SchemaTree } from "hyparquet";
import { InputError } from "../../../base/errors.ts";
import { LIMITS } from "../limits.ts";

/**
 * One column as it is stored. Parquet stores each field of a struct by itself, and gives each value
 * two levels: how many of the optional steps to it are there, and which list it continues, if any.
 */
export interface Column {
  /** `author.id` for a field of a struct. */
  name: string;
  element: SchemaElement;
  /** The definition level of a value that is not null. */
  definedAt: number;
  /** The number of lists around it. */
  lists: number;
}

/** In the order in which each row group has them. */
export function columnsOf(footer: FileMetaData, path: string): Column[] {
  const visit = (node: SchemaTree, names: string[], above: Column, unnamed: number): Column[] => {
    if (node.path.length > LIMITS.nesting) {
      throw new InputError(
        `${path} nests more than ${LIMITS.nesting} levels deep, which is the limit. Export the posts as a flat table.`,
      );
    }
    const { element, children } = node;
    const isLeaf = element.type !== undefined && children.length === 0;
    // A list of structs stands for their names, as GitHub's labels do.
    const isName = isLeaf && above.lists > 0 && element.name.toLowerCase() === "name";
    const own = unnamed > 0 || isName ? names : [...names, element.name];
    const column = {
      name: own.join("."),
      element,
      definedAt: above.definedAt + Number(element.repetition_type !== "REQUIRED"),
      lists: above.lists + Number(element.repetition_type === "REPEATED"),
    };
    if (isLeaf) return [column];
    const below = unnamed > 1 && children.length === 1 ? 1 : wrappersIn(node);
    return children.flatMap((child) => visit(child, own, column, below));
  };
  const { element, children } = parquetSchema(footer);
  const root = { name: "", element, definedAt: 0, lists: 0 };
  return children.flatMap((child) => visit(child, [], root, 0));
}

/** The steps below a node that the user never named: `list` and `element`, or a map's `key_value`. */
function wrappersIn(node: SchemaTree): number {
  const { converted_type, logical_type } = node.element;
  const type = logical_type?.type ?? converted_type;
  if (type === "MAP") return 1;
  if (type !== "LIST") return 0;
  // Older writers leave out the second step, and then name the first in one of these ways.
  return /^array$|_tuple$/.test(node.children[0]?.element.name ?? "") ? 1 : 2;
}
