import { once } from "node:events";
import { connect } from "node:net";
import { expect, test } from "vitest";
import { folderWith } from "../support/command.js";
import { PEOPLE, serving, servingCommand, until } from "../support/server.js";

test("SIGTERM finishes the requests in flight, and the log holds nothing that was sent", async () => {
  const { url, open, post, child, said } = await servingCommand({ "v.toml": PEOPLE });
  const json = { "content-type": "application/json" };
  await post("/validate", '{"name":"Zelda","age":"Zelda"}', json);
  await post("/validate?Zelda=1", '{"Zelda":1,"Zelda":2}', json);
  await post("/Zelda", "Zelda");
  const silent = connect(new URL(url).port, "127.0.0.1").on("error", () => {});
  await once(silent, "connect");
  const record = open("/validate", json);
  record.write('{"name":"Zelda",');
  const upload = open("/check?file=Zelda.csv");
  upload.write("name,age\nZelda,Zelda\n");
  await upload.response;

  child.kill("SIGTERM");
  await until(said).toContain("finishing");
  expect((await record.end('"age":20}').answer()).status).toBe(200);
  expect((await upload.end("Zelda,20\n").answer()).last).toMatchObject({ rows: 2, errors: 1 });
  expect(await child.closed).toEqual([0, null]);
  expect(said()).toMatch(/^POST \/validate 422 \d+ ms$/m);
  expect(said()).not.toContain("Zelda");
});

test("a second signal stops it at once", async () => {
  const { open, child, said } = await servingCommand({ "v.toml": PEOPLE });
  const upload = open("/check");
  upload.write("name,age\nAda,1\n");
  (await upload.response).on("error", () => {});
  child.kill("SIGINT");
  await until(said).toContain("finishing");
  child.kill("SIGINT");
  expect(await child.closed).toEqual([null, "SIGINT"]);
});

test("what keeps it from starting is said plainly", async () => {
  const { port } = new URL((await serving()).url);
  const folder = folderWith({ "v.toml": PEOPLE });
  const cases = [
    ["serve -c v.toml --host 0.0.0.0 --port 0", "", "set ROWCHECK_TOKEN"],
    ["serve -c v.toml --port 0", "two words", "no spaces"],
    [`serve -c v.toml --port ${port}`, "", "the port is in use"],
    ["serve --port 0", "", "--config"],
  ];
  for (const [args, token, words] of cases) {
    const { status, stderr } = folder.run(args, { env: { ROWCHECK_TOKEN: token }, timeout: 120_000 });
    expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining(words) });
  }
});
