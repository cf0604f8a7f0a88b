import { describe, expect, test } from "vitest";
import { compile } from "../../src/index.js";

const { validate } = compile(`[source]
columns = [{ name = "Age", alias = "years" }]
[validations]
years = [{ op = "min_value", value = 18 }]
needs = [{ op = "optional" }, { op = "options", value = ["food", "rent"] }]
postcode = [{ op = "required", when = "country = 'UK'" }]`);

const briefs = ({ findings }) => findings.map(({ column, op, value }) => `${column} ${op} ${value}`);

function formData(query) {
  const form = new FormData();
  for (const [key, value] of new URLSearchParams(query)) form.append(key, value);
  return form;
}

describe.each([formData, (query) => new URLSearchParams(query)])("form %#", (formOf) => {
  test.each([
    ["years=20", []],
    ["years=17", ["years min_value 17"]],
    ["", ["years min_value null"]],
    ["years=20&needs=food&needs=rent&tag=a&tag=b", []],
    ["years=20&years=17", ["years min_value 17"]],
    ["years=17&years=20", ["years min_value 17"]],
    ["Age=20&years=17", ["years min_value 17"]],
    ["years=20&needs=food&needs=gold", ["needs options gold"]],
    ["years=20&country=JO&country=UK", ["country duplicate_column null"]],
  ])("%s", (query, expected) => expect(briefs(validate(formOf(query)))).toEqual(expected));
});

test("an object has each column once", () => {
  expect(validate({ Age: 20, years: 30 }).findings).toMatchObject([{ message: "must be given only once" }]);
});

test("a file goes by its name, is not text, and is missing if none was chosen", () => {
  const rules = compile(String.raw`[validations]
scan = [{ op = "required" }, { op = "regex_match", value = '.+\.pdf' }]
name = [{ op = "field_type", value = "str" }]`);
  function upload(key, file) {
    const form = new FormData();
    form.append(key, file);
    return briefs(rules.validate(form));
  }
  expect(upload("scan", new File(["x"], "id.pdf"))).toEqual([]);
  expect(upload("scan", new File(["x"], "id.exe"))).toEqual(["scan regex_match id.exe"]);
  expect(upload("scan", new File([], ""))).toEqual(["scan required "]);
  expect(upload("name", new File(["x"], "Lina"))).toContain("name field_type Lina");
});
