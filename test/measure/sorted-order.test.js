import fc from "fast-check";
import { expect, test } from "vitest";
import { sortedOrder } from "../../src/hypergraph/sorted-order.ts";

test("rows are sorted stably by unsigned keys, the last column first", () => {
  const key = fc.oneof(fc.nat(3), fc.nat(5000), fc.integer());
  fc.assert(
    fc.property(fc.array(fc.tuple(key, key), { maxLength: 60 }), (rows) => {
      const columns = [0, 1].map((column) => Int32Array.from(rows, (row) => row[column]));
      const by = (column, a, b) => (rows[a][column] >>> 0) - (rows[b][column] >>> 0);
      expect([...sortedOrder(columns)]).toEqual(
        [...rows.keys()].sort((a, b) => by(1, a, b) || by(0, a, b)),
      );
    }),
  );
});
