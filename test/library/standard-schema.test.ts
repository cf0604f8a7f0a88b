import { sValidator } from "@hono/standard-validator";
import { Hono } from "hono";
import { expect, test } from "vitest";
import { compile } from "../../src/index.js";

const rules = compile(`[source]
columns = [{ name = "Year of Birth", alias = "born" }, { name = "No. of children", alias = "children" }]
[validations]
born = [{ op = "min_value", value = 1901, message = { en = "is too early", fr = "est trop tôt" } }]
children = [{ op = "required" }]
"address.zip" = [{ op = "min_field_length", value = 5 }]
note = [{ op = "required", severity = "warning" }]`);

const GOOD = { born: 1990, children: 0, address: { zip: "11118" } };
const { validate } = rules["~standard"];
const pathsOf = (row) => validate(row).issues.map(({ path }) => path);

test("a valid record comes back as it is, and warnings are no issues", () => {
  expect(rules["~standard"]).toMatchObject({ version: 1, vendor: "rowcheck" });
  expect(validate(GOOD)).toStrictEqual({ value: GOOD });
  expect(validate(GOOD).value).toBe(GOOD);
});

test.each([
  [{ ...GOOD, born: 1800 }, [["born"]]],
  [{ ...GOOD, address: { zip: "1" } }, [["address", "zip"]]],
  [{ ...GOOD, address: undefined }, [["address", "zip"]]],
  [{ born: 1990, children: 0, "address.zip": "1" }, [["address.zip"]]],
  [{ BORN: 1800, address: GOOD.address }, [["BORN"], ["children"]]],
  [{ "Year of Birth": 1800, address: GOOD.address }, [["Year of Birth"], ["No. of children"]]],
  [new URLSearchParams("born=1990&children=0"), [["address.zip"]]],
  [null, [undefined]],
])("paths are the input's own: %#", (row, paths) => expect(pathsOf(row)).toEqual(paths));

test("a call may name its locale", () => {
  const { issues } = validate({ ...GOOD, born: 1800 }, { libraryOptions: { locale: "fr" } });
  expect(issues).toEqual([{ message: "est trop tôt", path: ["born"] }]);
});

test("Hono takes the rules as a schema", async () => {
  const app = new Hono().post("/", sValidator("json", rules), (context) => context.json(context.req.valid("json")));
  const post = (row) =>
    app.request("/", { method: "POST", body: JSON.stringify(row), headers: { "content-type": "application/json" } });

  expect(await (await post(GOOD)).json()).toEqual(GOOD);
  const refusal = await post({ ...GOOD, address: { zip: "1" } });
  expect(refusal.status).toBe(400);
  expect((await refusal.json()).error).toEqual([
    { message: "must have at least 5 characters", path: ["address", "zip"] },
  ]);
});
