// The thresholds of a version 4 check, wherever its author has put them.
import { unsupported } from "../unsupported.js";
import { type CheckContext, note } from "./check-context.js";
import { readFailingZone } from "./contract.js";
import { SodaKeys } from "./keys.js";
import { type AlertZone, zoneOf, type Zones } from "./zones.js";

type ThresholdPlace = Pick<CheckContext, "scan" | "origin">;

const noteMisplaced = (place: ThresholdPlace, what: string): void =>
  note(place, `${what} belongs under "threshold", and Soda would ignore it here; it is honoured as meant`);

export function setting(key: string, place: ThresholdPlace, keys: SodaKeys, threshold: SodaKeys): string | undefined {
  const value = threshold.text(key);
  if (value === undefined && keys.get(key) !== undefined) noteMisplaced(place, `"${key}"`);
  return value ?? keys.text(key);
}

export function readZones(place: ThresholdPlace, keys: SodaKeys, threshold: SodaKeys, usual: Zones | undefined): Zones {
  const own = readFailingZone(threshold);
  const misplaced = own ? undefined : readFailingZone(keys);
  if (misplaced) noteMisplaced(place, '"must_be…"');
  const zone = own ?? misplaced ?? usual?.fail ?? readLimit(place, keys);
  const level = setting("level", place, keys, threshold) ?? "fail";
  if (level !== "fail" && level !== "warn") unsupported(`its level must be fail or warn, not ${level}`);
  if (threshold.get("additional") === undefined) return { [level]: zone };

  const additional = new SodaKeys(threshold.get("additional"), '"additional"');
  const other = level === "fail" ? "warn" : "fail";
  if ((additional.text("level") ?? other) !== other)
    unsupported(`its additional threshold must have the level ${other}`);
  const second = readFailingZone(additional) ?? unsupported("its additional threshold needs a must_be… key");
  additional.refuseUnread();
  return { [level]: zone, [other]: second };
}

/** Some published contracts give freshness an ISO 8601 duration. The result is in hours, the usual unit. */
function readLimit(place: ThresholdPlace, keys: SodaKeys): AlertZone {
  const limit = /^P(?=.)(?:(\d+)W)?(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?)?$/.exec(keys.text("freshness_limit") ?? "");
  const [, weeks = 0, days = 0, hours = 0, minutes = 0] = limit ?? unsupported('it needs a "threshold"');
  if (keys.flag("fail_when_missing") === false) unsupported("freshness always fails without values");
  note(place, 'Soda 4 has no "freshness_limit"; it is taken as the greatest age allowed');
  return zoneOf(">", String((Number(weeks) * 7 + Number(days)) * 24 + Number(hours) + Number(minutes) / 60));
}
