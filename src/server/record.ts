// Reads the body of POST /validate.
import { isUtf8 } from "node:buffer";
import type { IncomingMessage } from "node:http";
import { ParsedRecord } from "../engine/row/object-record.js";
import { MIB } from "../limits.js";
import { wordsFor } from "../messages/wording.js";
import { JsonRecord } from "../read/json/record.js";
import { blamingClient, Refusal } from "./refusal.js";
import { mediaTypeOf, readBody } from "./request.js";
import type { Limits } from "./settings.js";

/** Far below an upload's, since a record is held whole and any number may arrive at once. */
const RECORD_LIMITS: Limits = { bytes: MIB, seconds: 30 };
const FORM = "application/x-www-form-urlencoded";
const MULTIPART = "multipart/form-data";

export async function receiveRecord(
  request: IncomingMessage,
  { bytes, seconds }: Limits,
  isNamed: (key: string) => boolean,
): Promise<ParsedRecord | URLSearchParams | FormData> {
  const type = mediaTypeOf(request);
  if (type !== FORM && type !== MULTIPART && !/^application\/(.+\+)?json$/.test(type)) {
    throw new Refusal(415, `send a record with the Content-Type application/json or ${FORM}, or a file to /check`);
  }
  const body = await readBody(request, {
    bytes: Math.min(bytes, RECORD_LIMITS.bytes),
    seconds: Math.min(seconds, RECORD_LIMITS.seconds),
  });
  if (type === MULTIPART) return multipartRecord(body, request.headers["content-type"]!);
  if (!isUtf8(body)) throw new Refusal(400, "the body is not valid UTF-8; send it in that encoding");
  const text = body.toString().replace(/^\ufeff/, "");
  return type === FORM ? formRecord(text) : jsonRecord(text, isNamed);
}

/** As a line of a file is read, so long numbers keep their digits and a repeated key is noticed. */
function jsonRecord(text: string, isNamed: (key: string) => boolean): ParsedRecord {
  // Like a line break, a tab may stand between tokens and not inside a string.
  const { keys, cells, damage } = blamingClient(() => new JsonRecord(text.replace(/[\r\n]/g, "\t"), isNamed));
  if (damage !== undefined) throw new Refusal(400, `the body ${wordsFor(damage)}; send one JSON object`);
  return new ParsedRecord(keys, cells);
}

function formRecord(text: string): URLSearchParams {
  // curl -d labels anything as a form. JSON read as one would be a record with every column empty.
  if (/^\s*[{[]/.test(text)) throw new Refusal(400, "the body looks like JSON; set Content-Type: application/json");
  try {
    decodeURIComponent(text);
  } catch {
    throw new Refusal(400, "the form has a % that does not spell UTF-8; encode each value, a % itself as %25");
  }
  return new URLSearchParams(text);
}

async function multipartRecord(body: Buffer<ArrayBuffer>, type: string): Promise<FormData> {
  try {
    return await new Response(body, { headers: { "content-type": type } }).formData();
  } catch {
    throw new Refusal(400, "the multipart form is cut off or has the wrong boundary; send it again");
  }
}
