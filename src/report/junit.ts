// A run as JUnit XML: a suite for each table, and a test case for each rule, check and kind of structural fault.
import type { Digest, DigestEntry, TableDigest } from "../pipeline/observers/digest/digest.js";
import { nameOf, verdictOf } from "./entries.js";
import { type Markup, markup, type MarkupContent } from "./html/markup.js";
import { grouped, plainly, toText } from "./text.js";

function countsOf(entries: readonly DigestEntry[]): Markup {
  const count = (wanted: DigestEntry["status"]): number => entries.filter(({ status }) => status === wanted).length;
  return markup`tests="${entries.length}" failures="${count("fail")}" errors="0" skipped="${count("skipped")}"`;
}

/** JUnit knows no warning, so a rule that warns passes and has its findings as output. */
function resultOf(entry: DigestEntry, tableRows: number): MarkupContent {
  const { kind, status, op, value, terms, failures } = entry;
  if (status === "skipped") return markup`<skipped/>`;
  if (failures === undefined && status === "pass") return undefined;
  const { findings = 0, samples = [] } = failures ?? {};
  const verdict = verdictOf(entry, tableRows) ?? [`${op} is ${value}`, ...terms].join("; ");
  const lines = [
    ...(status === "fail" || kind === "check" ? [] : [`${status === "warn" ? "warning" : "tolerated"}: ${verdict}`]),
    ...samples.map(({ finding }) => toText(finding, plainly).trimEnd()),
    ...(findings > samples.length ? [`… and ${grouped(findings - samples.length)} more`] : []),
  ].map((line) => markup`${line}\n`);
  return status === "fail"
    ? markup`<failure type="${op}" message="${verdict}">${lines}</failure>`
    : markup`<system-out>${lines}</system-out>`;
}

function suiteOf({ name: table, rows, entries }: TableDigest): Markup {
  const suite = table === undefined ? "rowcheck" : `rowcheck.${table}`;
  // CI servers tell cases apart by name.
  const uses = new Map<string, number>();
  const cases = entries.map((entry) => {
    const name = nameOf(entry);
    const use = (uses.get(name) ?? 0) + 1;
    uses.set(name, use);
    return markup`    <testcase classname="${suite}" name="${name}${use > 1 && ` (${use})`}">${resultOf(entry, rows)}</testcase>\n`;
  });
  return markup`  <testsuite name="${suite}" ${countsOf(entries)}>\n${cases}  </testsuite>\n`;
}

export const toJunit = ({ tables }: Digest): string =>
  markup`<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="rowcheck" ${countsOf(tables.flatMap(({ entries }) => entries))}>
${tables.map(suiteOf)}</testsuites>
`.source;
