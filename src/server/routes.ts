import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { FastifyInstance, FastifyRequest } from "fastify";
import { chooseTable } from "../config/tables.js";
import type { Config } from "../model/config.js";
import { withPlugins } from "../pipeline/load/plugins.js";
import { demandToken } from "./access.js";
import { localeChooser } from "./language.js";
import type { Setup } from "./page/setup.js";
import { ICON, SHELL } from "./page/shell.js";
import { PAGE_STYLE } from "./page/style.js";
import { receiveRecord } from "./record.js";
import { blamingClient, Refusal } from "./refusal.js";
import { parametersOf } from "./request.js";
import type { ServerSettings } from "./settings.js";
import { serveTable } from "./tables.js";
import { uploadRoute } from "./upload/route.js";

/** What anyone may have: none of it says anything of the rules, and a browser cannot send a token for it. */
export function addOpenRoutes(app: FastifyInstance): void {
  const files = [
    ["/", "text/html", SHELL],
    ["/page/style.css", "text/css", PAGE_STYLE],
    ["/page/icon.svg", "image/svg+xml", ICON],
    ["/page/script.js", "text/javascript", readFileSync(createRequire(import.meta.url).resolve("#page"))],
  ] as const;
  for (const [path, type, content] of files) {
    app.get(path, (_, reply) => reply.type(`${type}; charset=utf-8`).send(content));
  }
  app.get("/healthz", () => ({ status: "ok" }));
  app.setNotFoundHandler(({ url }) => {
    if (/^\/(validate|check)(\?|$)/.test(url)) throw new Refusal(405, "use POST", { allow: "POST" });
    throw new Refusal(404, "there is nothing here; use GET /, POST /validate, POST /check or GET /healthz");
  });
}

export async function addRuleRoutes(app: FastifyInstance, config: Config, settings: ServerSettings): Promise<void> {
  const { token, limits, run } = settings;
  const validators = await withPlugins(run.plugins);
  const tables = new Map(config.tables.map((table) => [table, serveTable(table, validators, run.now)]));
  const chooseLocale = localeChooser(config, run.locale);
  const checkUpload = uploadRoute(config, settings);

  function admit({ raw, headers }: FastifyRequest): { locale?: string } {
    if (token !== undefined) demandToken(raw, token);
    return { locale: chooseLocale(headers["accept-language"]) };
  }

  app.post("/validate", async (request, reply) => {
    const { locale } = admit(request);
    const { table } = parametersOf(request.query, ["table"]);
    const { rules, isNamed } = tables.get(blamingClient(() => chooseTable(config.tables, table)))!;
    const validation = rules.validate(await receiveRecord(request.raw, limits, isNamed), { locale });
    reply.code(validation.valid ? 200 : 422);
    return validation;
  });

  app.post("/check", (request, reply) => checkUpload(request, reply, admit(request).locale));

  app.get("/page/setup.json", (request): Setup => {
    const forms = [...tables.values()].map(({ form }) => form);
    return { ...admit(request), now: run.now, maxBytes: limits.bytes, forms };
  });
}
