import { either, type Shapes } from "./shape.js";

const HEX = "[0-9A-Fa-f]";
const OCTET = "(?:[01]?\\d?\\d|2[0-4]\\d|25[0-5])";
const IPV4 = `${OCTET}(?:\\.${OCTET}){3}`;

/** Eight groups, of which the last two may be an IPv4 address, and `::` may stand for one or more. */
function ipv6(): string {
  const group = `${HEX}{1,4}`;
  const shortened = Array.from({ length: 8 }, (_, before) => {
    const room = 7 - before;
    const head = before === 0 ? "::" : `(?:${group}:){${before}}:`;
    const tails = [""];
    if (room >= 1) tails.push(`(?:${group}:){0,${room - 1}}${group}`);
    if (room >= 2) tails.push(`(?:${group}:){0,${room - 2}}${IPV4}`);
    return head + either(...tails);
  });
  return either(`(?:${group}:){6}${either(`${group}:${group}`, IPV4)}`, ...shortened);
}

const ALPHANUMERIC = "[\\p{L}\\p{M}\\p{Nd}]";
const LABEL_END = `${ALPHANUMERIC}*(?:-+${ALPHANUMERIC}+)*`;
const LABEL = ALPHANUMERIC + LABEL_END;

function email(): string {
  const word = "[\\p{L}\\p{M}\\p{Nd}!#$%&'*+/=?^_`{|}~-]+";
  const topLevel = either("\\p{L}[\\p{L}\\p{M}]+", `[Xx][Nn]--${LABEL}`);
  return `${word}(?:\\.${word})*@(?:${LABEL}\\.)+${topLevel}`;
}

function url(): string {
  const textWithout = (more: string): string => `(?:[^\\s\\p{Cc}<>"\\\\%${more}]|%${HEX}{2})*`;
  // A name's last part begins with a letter, or an impossible IPv4 address would pass as a name.
  const host = either(`(?:${LABEL}(?:_${LABEL})*\\.)*\\p{L}${LABEL_END}\\.?`, IPV4, `\\[${ipv6()}\\]`);
  const port = "(?:[0-5]?\\d{1,4}|6[0-4]\\d{3}|65[0-4]\\d\\d|655[0-2]\\d|6553[0-5])";
  return `[A-Za-z][A-Za-z0-9+.-]*://(?:${textWithout("/?#@")}@)?${host}(?::${port})?(?:[/?#]${textWithout("")})?`;
}

function cardNumber(): string {
  const grouped = (gap: string): string =>
    either(`\\d{4}(?:${gap}\\d{4}){3}(?:${gap}\\d{1,3})?`, `\\d{4}${gap}\\d{6}${gap}\\d{4,5}`);
  return either("\\d{14,19}", grouped(" "), grouped("-"));
}

function iban(): string {
  const place = "[A-Z0-9]";
  const inFours = either(`(?: ${place}{4}){2} ${place}{3}`, `(?: ${place}{4}){3,6}(?: ${place}{1,3})?`);
  const longest = `(?: ${place}{4}){7}(?: ${place}{1,2})?`;
  return `[A-Z]{2}(?:0[2-9]|[1-8]\\d|9[0-8])${either(`${place}{11,30}`, inFours, longest)}`;
}

export const identifierShapes = (): Shapes => ({
  uuid: { noun: "a UUID", source: `${HEX}{8}(?:-${HEX}{4}){3}-${HEX}{12}` },
  "ip address": { noun: "an IP address, like 192.0.2.1", source: IPV4 },
  "ipv4 address": { noun: "an IPv4 address, like 192.0.2.1", source: IPV4 },
  "ipv6 address": { noun: "an IPv6 address, like 2001:db8::1", source: ipv6() },
  email: { noun: "an email address", source: email() },
  url: { noun: "a full web address, like https://example.org", source: url() },
  "phone number": {
    noun: "a phone number, like 202 555 0100",
    source: "(?:(?:\\+\\d{1,2} )?(?:\\(\\d{3}\\)[ .-]?|\\d{3}[ .-]))?\\d{3}[ .-]\\d{4}",
  },
  e164: { noun: "a phone number with its country code and no spaces, like +12025550100", source: "\\+[1-9]\\d{6,14}" },
  "credit card number": { noun: "a card number", source: cardNumber() },
  iban: { noun: "an IBAN (international bank account number)", source: iban() },
});
