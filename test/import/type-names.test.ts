import { expect, test } from "vitest";
import { kindOfType } from "../../src/import/type-names.js";

test.each([
  ["NUMERIC(5, 2)", "number"],
  ["map<string, array<int>>", "object"],
  ["timestamp(3) with time zone", "datetime"],
  ["timestamp[ns, tz=UTC]", "datetime"],
  ["timestamp-millis", "datetime"],
  ["time without time zone", "time"],
  ["time with local time zone", "zonedTime"],
  ["timestamp[]", "array"],
  ["integer[3]", undefined],
])("the type %s is of the kind %s", (name, kind) => {
  expect(kindOfType(name)).toBe(kind);
});
