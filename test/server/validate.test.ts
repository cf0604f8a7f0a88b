import { expect, test } from "vitest";
import { PEOPLE, serving } from "../support/server.js";

const JSON_BODY = { "content-type": "application/json" };
const FORM = { "content-type": "application/x-www-form-urlencoded" };

test("a record gets 200 or 422, as JSON or as a form", async () => {
  const { post, get, url } = await serving();
  const young = { column: "age", op: "min_value", severity: "error", value: "17", message: "must be at least 18" };
  const refused = { status: 422, last: { valid: false, findings: [young] } };
  const accepted = { status: 200, last: { valid: true, findings: [] } };
  expect(await post("/validate", '\ufeff{\r\n "name": "Ada",\n "age": 18\n}\n', JSON_BODY)).toMatchObject(accepted);
  expect(await post("/validate", '{"name":"Ada","age":17}', JSON_BODY)).toMatchObject(refused);
  expect(await post("/validate", "name=Ada+L&age=18", FORM)).toMatchObject(accepted);
  expect(await post("/validate", "name=Ada&age=17", FORM)).toMatchObject(refused);

  const body = new FormData();
  body.append("name", "Ada");
  body.append("age", "17");
  expect(await (await fetch(`${url}/validate`, { method: "POST", body })).json()).toEqual(refused.last);
  expect(await get("/healthz")).toMatchObject({ status: 200, last: { status: "ok" } });
});

test("numbers keep their digits, nested keys are reached, and warnings are allowed", async () => {
  const { post } = await serving(`[validations]
    "card.id" = [{ op = "max_value", value = "9007199254740992", severity = "warning" }]`);
  expect(await post("/validate", '{"card":{"id":9007199254740993}}', JSON_BODY)).toMatchObject({
    status: 200,
    last: { valid: true, findings: [{ column: "card.id", value: "9007199254740993" }] },
  });
});

test("what is no record gets a status and a remedy", async () => {
  const { post, get } = await serving();
  const cases = [
    ["", JSON_BODY, 400, "is not a JSON object"],
    ['{"name":', JSON_BODY, 400, "cut off"],
    ["[{}]", JSON_BODY, 400, "send one JSON object"],
    ['{"name":"a\nb"}', JSON_BODY, 400, "not valid JSON"],
    ['{"age":1,"age":20}', JSON_BODY, 400, '"age" twice'],
    ['{"a":'.repeat(1000), JSON_BODY, 400, "200"],
    [Buffer.from('{"name":"\xe9"}', "latin1"), JSON_BODY, 400, "UTF-8"],
    ["name=%E9", FORM, 400, "UTF-8"],
    ['{"name":"Ada"}', FORM, 400, "looks like JSON"],
    ["--x\r\nnonsense", { "content-type": "multipart/form-data; boundary=x" }, 400, "multipart"],
    ["name\nAda", { "content-type": "text/csv" }, 415, "/check"],
    ["{}", {}, 415, "application/json"],
    ["{}", { "content-type": "nonsense" }, 415, "Content-Type"],
    [`{"name":"${"a".repeat(1 << 20)}"}`, JSON_BODY, 413, "1 MB"],
  ];
  for (const [body, headers, status, words] of cases) {
    const answer = await post("/validate", body, headers);
    expect(answer, String(body).slice(0, 30)).toMatchObject({
      status,
      last: { error: expect.stringContaining(words) },
    });
  }
  expect(await get("/validate")).toMatchObject({ status: 405, headers: { allow: "POST" } });
  expect((await get("/nowhere")).status).toBe(404);
  expect((await get("/%zz")).status).toBe(400);
});

test("a record or headers that never finish get 408, and what is not HTTP gets 400", async () => {
  const { open, sendThenRead } = await serving(PEOPLE, { limits: { seconds: 1 } });
  const slow = open("/validate", JSON_BODY);
  slow.write('{"name":');
  expect(await sendThenRead("POST /validate HTTP/1.1\r\nHost: local")).toMatch(/^HTTP\/1.1 408/);
  expect((await slow.answer()).status).toBe(408);
  expect(await sendThenRead("name,age\r\n\r\n")).toMatch(/^HTTP\/1.1 400/);
});

test("Accept-Language picks among the rule file's languages, and --locale is the fallback", async () => {
  const { post } = await serving(PEOPLE, { run: { locale: "ar" } });
  const cases = [
    ["en-GB,ar;q=0.9", "is needed"],
    ["fr, en;q=0.5, ar-EG;q=0.8", "مطلوب"],
    ["fr, en;q=0.5", "is needed"],
    ["en;q=0", "مطلوب"],
    ["*", "مطلوب"],
  ];
  for (const [header, message] of cases) {
    const { last } = await post("/validate", "age=20", { ...FORM, "accept-language": header });
    expect(last.findings[0].message, header).toBe(message);
  }
  expect((await post("/check", "name,age\n,20\n", { "accept-language": "en" })).lines[0].message).toBe("is needed");
  expect((await post("/check", "name,age\n,20\n")).lines[0].message).toBe("مطلوب");
});

test("with several tables, a parameter or the file's name says which", async () => {
  const { post } = await serving(`
    [tables.people.validations]
    name = [{ op = "required" }]
    [tables.pets.validations]
    kind = [{ op = "required" }]`);
  expect((await post("/validate?table=pets", "kind=cat", FORM)).status).toBe(200);
  expect((await post("/validate?table=people", "kind=cat", FORM)).status).toBe(422);
  expect((await post("/validate", "kind=cat", FORM)).last.error).toContain("people, pets");
  expect((await post("/validate?tabel=pets", "kind=cat", FORM)).last.error).toContain('"table"');
  expect((await post("/check?table=pest", "kind\ncat\n")).last.error).toContain("no table");
  expect((await post("/check", "kind\ncat\n")).last.error).toMatch(/^the upload belongs to no table; add \?table=/);
  expect((await post("/check?file=pets.csv", "kind\ncat\n")).last).toMatchObject({
    passed: true,
    checks: [
      { table: "people", status: "skipped" },
      { table: "pets", status: "pass" },
    ],
  });
});
