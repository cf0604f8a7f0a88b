// POST /check.
import type { FastifyReply, FastifyRequest } from "fastify";
import { chooseTable } from "../../config/tables.js";
import type { Config } from "../../model/config.js";
import { withDialect } from "../../pipeline/load/dialect.js";
import { INPUT_FORMATS } from "../../read/formats.js";
import { endWith } from "../connections.js";
import { blamingClient, Refusal } from "../refusal.js";
import { mediaTypeOf, parametersOf, refuseOversize } from "../request.js";
import type { ServerSettings } from "../settings.js";
import type { UploadJob } from "./checker.js";
import { relayUpload } from "./relay.js";

const PARAMETERS = ["table", "file", "input-format", "sheet", "encoding", "delimiter"] as const;

function jobOf(config: Config, query: unknown, options: UploadJob["options"]): UploadJob {
  const { table, file, sheet, encoding, delimiter, "input-format": format } = parametersOf(query, PARAMETERS);
  const inputFormat = INPUT_FORMATS.find((known) => known === format);
  if (inputFormat !== format) throw new Refusal(400, `"input-format" must be one of ${INPUT_FORMATS.join(", ")}`);
  return blamingClient(() => {
    if (table !== undefined) chooseTable(config.tables, table);
    const fitted = withDialect(config, { encoding, delimiter }, (name) => `the ${name}`);
    return { config: fitted, options: { ...options, inputFormat, sheet }, file, table };
  });
}

export function uploadRoute(config: Config, { limits, concurrency, run }: ServerSettings) {
  let running = 0;
  return async ({ raw: request, query }: FastifyRequest, reply: FastifyReply, locale?: string): Promise<void> => {
    if (mediaTypeOf(request).startsWith("multipart/")) {
      throw new Refusal(415, "send the file itself as the body, not in a form; with curl, use --data-binary @FILE");
    }
    const job = jobOf(config, query, { ...run, locale });
    refuseOversize(request, limits);
    if (running >= concurrency) {
      throw new Refusal(429, "the server is busy with other files; try again shortly", { "retry-after": "5" });
    }

    // The status line goes out with the first line, so a file that cannot even be opened still gets a status of its own.
    reply.raw.setHeader("content-type", "application/x-ndjson; charset=utf-8");
    running++;
    const summary = await relayUpload(reply.raw, job, limits).finally(() => running--);
    endWith(reply.hijack().raw, `${JSON.stringify(summary)}\n`);
  };
}
