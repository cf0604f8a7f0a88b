import { expect, test } from "vitest";
import { isLoopback } from "../../src/server/access.js";
import { PEOPLE, serving } from "../support/server.js";

const FORM = { "content-type": "application/x-www-form-urlencoded" };
const ADA = "name=Ada&age=20";

test("only loopback counts as loopback", () => {
  const loopback = ["127.0.0.1", "127.8.0.2", "::1", "0:0:0:0:0:0:0:1", "LocalHost"];
  const others = ["", "0.0.0.0", "::", "192.0.2.1", "127.0.0.1.example", "localhost.example"];
  expect([...loopback, ...others].filter(isLoopback)).toEqual(loopback);
});

test("without a token, other names and other sites' pages are refused", async () => {
  const { get, post, url } = await serving();
  expect((await get("/page/setup.json", { host: "rebound.example:8080" })).status).toBe(403);
  for (const host of ["localhost:9", "[::1]:8080"]) expect((await get("/healthz", { host })).status).toBe(200);
  for (const origin of ["https://other.example", "null", "http://127.0.0.1:1"]) {
    expect((await post("/validate", ADA, { ...FORM, origin })).status).toBe(403);
    expect((await post("/check", "name\n", { origin })).status).toBe(403);
  }
  expect((await post("/validate", ADA, { ...FORM, origin: url })).status).toBe(200);
});

test("with a token, all that touches the rules needs it, under any name", async () => {
  const { get, post, url } = await serving(PEOPLE, { token: "sesame" });
  for (const headers of [{}, { authorization: "Bearer sesam" }, { authorization: "sesame" }]) {
    const refused = { status: 401, headers: { "www-authenticate": "Bearer" } };
    expect(await post("/validate", ADA, { ...FORM, ...headers })).toMatchObject(refused);
    expect(await post("/check", "name\n", headers)).toMatchObject(refused);
    expect(await get("/page/setup.json", headers)).toMatchObject(refused);
  }
  const headers = { ...FORM, authorization: "bearer sesame", host: "rules.example" };
  expect((await post("/validate", ADA, headers)).status).toBe(200);
  expect((await get("/healthz")).status).toBe(200);
  expect((await fetch(url)).headers.get("content-security-policy")).toMatch(/^default-src 'none'; script-src 'self';/);
});

test("the page is told of fields and record rules, but of no file", async () => {
  const rules = `[source]
    columns = [{ name = "Full name", alias = "name" }, { name = "kind", default = "cat" }]
    date_format = "dd/MM/yyyy"
    [validations]
    name = [{ op = "required" }, { op = "reference", file = "secret-list.csv", target = "name" }]
    kind = [{ op = "options", value = ["", "cat", 7] }]
    born = [{ op = "optional" }, { op = "field_type", value = "date" }]`;
  const { get, folder } = await serving(rules, { files: { "secret-list.csv": "name\nAda\n" } });
  const { last } = await get("/page/setup.json");
  expect(last.forms[0].fields).toEqual([
    { column: "name", title: "Full name", isRequired: true },
    { column: "kind", title: "kind", isRequired: false, choices: ["cat", "7"], hint: "cat" },
    { column: "born", title: "born", isRequired: false, hint: "dd/MM/yyyy" },
  ]);
  expect(last.forms[0].config.tables[0].rules).toHaveLength(4);
  for (const secret of ["secret-list", folder.root]) expect(JSON.stringify(last)).not.toContain(secret);
});
