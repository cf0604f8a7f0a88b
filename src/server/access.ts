// Who may ask. A token decides, if there is one. Otherwise the server is on loopback, where the danger is a page from
// elsewhere in the user's own browser: it can post here, or point its own name at 127.0.0.1 and read the answers.
import { createHash, timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { BlockList, isIP } from "node:net";
import { Refusal } from "./refusal.js";
import { TOKEN_VARIABLE } from "./settings.js";

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet("127.0.0.0", 8);
LOOPBACK.addAddress("::1", "ipv6");

/** Names are not looked up, since what they point to can change. */
export const isLoopback = (host: string): boolean =>
  host === "127.0.0.1" ||
  host.toLowerCase() === "localhost" ||
  (isIP(host) !== 0 && LOOPBACK.check(host, isIP(host) === 4 ? "ipv4" : "ipv6"));

export function refuseOutsiders({ method, headers: { host, origin } }: IncomingMessage): void {
  if (host !== undefined && !isLoopback(host.replace(/:\d+$/, "").replace(/^\[(.*)\]$/, "$1"))) {
    throw new Refusal(403, `this server answers only to localhost; to use another name, set ${TOKEN_VARIABLE}`);
  }
  if (method === "POST" && origin !== undefined && origin !== `http://${host}`) {
    throw new Refusal(403, "pages of other sites may not post here; call this server from their backend");
  }
}

/** Digests have one length, so comparing them tells nothing of the token's. */
const digestOf = (text: string): Buffer => createHash("sha256").update(text).digest();

export function demandToken({ headers }: IncomingMessage, token: string): void {
  const [, given = ""] = /^Bearer +(.+)$/i.exec(headers.authorization ?? "") ?? [];
  if (timingSafeEqual(digestOf(given), digestOf(token))) return;
  const message = `the token is ${given ? "wrong" : "missing"}; send the header "Authorization: Bearer TOKEN"`;
  throw new Refusal(401, message, { "www-authenticate": "Bearer" });
}
