import type { RecordFailure, RecordFailures } from "../src/messages/failure.js";
import { allOf, ALWAYS, matching, NEVER, type Shortcut } from "../src/model/shortcut.js";
import { defineValidator } from "../src/model/validator.js";
import { matcherOf } from "../src/values/pattern.js";
import { countCodePoints } from "../src/values/text.js";

/** What a format asks of a cell that has its shape, where a pattern for it would be huge. */
interface Proviso {
  holds: (text: string) => boolean;
  surely: Shortcut;
  fault: RecordFailures["format"]["fault"];
}

function fitsMailLimits(address: string): boolean {
  const [mailbox = "", domain = ""] = address.split("@");
  const fits = (text: string, most: number): boolean => countCodePoints(text) <= most;
  return fits(address, 254) && fits(mailbox, 64) && domain.split(".").every((label) => fits(label, 63));
}

function hasIbanChecksum(written: string): boolean {
  const iban = written.replaceAll(" ", "");
  let remainder = 0;
  for (let place = 0; place < iban.length; place++) {
    const code = iban.charCodeAt((place + 4) % iban.length);
    // A letter stands for two digits, from A = 10.
    remainder = (code < 65 ? remainder * 10 + code - 48 : remainder * 100 + code - 55) % 97;
  }
  return remainder === 1;
}

const PROVISOS: Record<string, Proviso> = {
  email: { holds: fitsMailLimits, surely: { kind: "length", min: 0, max: 64 }, fault: "too_long" },
  iban: { holds: hasIbanChecksum, surely: NEVER, fault: "check_digits" },
};

export default defineValidator({
  op: "format",
  summary: "The cell has a named format",
  options: { value: { type: "namedFormat", doc: 'the name of a format, such as "email", "uuid" or "date eu"' } },
  compile({ value: { name, noun, tree } }) {
    const matcher = matcherOf({ tree, flags: "" });
    const proviso = PROVISOS[name];
    const failure: RecordFailure = { code: "format", name, noun };
    return {
      check({ text }) {
        if (!matcher.test(text)) return failure;
        return proviso === undefined || proviso.holds(text) ? undefined : { ...failure, fault: proviso.fault };
      },
      shortcut: allOf(matching(matcher), proviso?.surely ?? ALWAYS),
    };
  },
});
