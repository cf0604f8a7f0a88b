// A registration backend. The page and this server check each sign-up against the same rule file.
// Start it with `npm run sample:form`; PORT picks another port than 3000.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import Fastify from "fastify";
import { compile } from "rowcheck";
import { loadConfig } from "rowcheck/node";

/** @type {(name: string) => string} */
const here = (name) => fileURLToPath(new URL(name, import.meta.url));

const COLUMNS = ["name", "email", "household_size", "contact_by", "phone"];
const config = await loadConfig(here("rules.toml"));
const rules = compile(config);
/** Stands for a database. @type {object[]} */
const registrations = [];

const app = Fastify();
app.addHook("onRequest", async (_, reply) => {
  reply.header("content-security-policy", "default-src 'self'; img-src data:");
});

app.post("/registrations", async (request, reply) => {
  const locale = request.headers["accept-language"]?.split(/[,;]/)[0];
  const { valid, findings } = rules.validate(request.body, { locale });
  if (!valid) return reply.code(422).send({ findings });

  const sent = /** @type {Record<string, unknown>} */ (request.body);
  // rowcheck forgives a key's case and spacing; a store must not lose a value that was checked under such a key.
  const stray = Object.keys(sent).find((key) => !COLUMNS.includes(key));
  if (stray !== undefined) return reply.code(400).send({ error: `there is no field ${JSON.stringify(stray)}` });
  registrations.push(sent);
  return reply.code(201).send(sent);
});
app.get("/registrations", async () => registrations);

// The checked rules are plain JSON, so the page needs the engine but no parser.
app.get("/rules.json", async () => config);

const { outputFiles } = buildSync({ entryPoints: [here("public/form.js")], bundle: true, format: "esm", write: false });
app.get("/form.js", (_, reply) => reply.type("text/javascript").send(outputFiles[0]?.text));
app.get("/form.css", (_, reply) => reply.type("text/css").send(readFileSync(here("public/form.css"))));
app.get("/", (_, reply) => reply.type("text/html").send(readFileSync(here("public/index.html"))));

console.log(`listening on ${await app.listen({ host: "127.0.0.1", port: Number(process.env.PORT ?? 3000) })}`);
