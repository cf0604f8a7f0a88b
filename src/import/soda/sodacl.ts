// SodaCL: the sections of a file, and the lists of checks in them.
import { type Entry, isTable } from "../../config/entry.js";
import { suggest } from "../../config/nearest.js";
import { looseName, quote } from "../../values/text.js";
import type { Draft, TableDraft } from "../draft.js";
import type { ImportContext } from "../importer.js";
import { tablesMatching } from "./for-each.js";
import { orRefuse, SodaKeys } from "./keys.js";
import { withTablesRenamed } from "./query.js";
import { Scan, unquoted } from "./scan.js";
import { type Section, translateCheck } from "./sodacl-check.js";
import { readValidity, type Validity } from "./validity.js";
import { filledIn, type LookUp, sodaClVariables } from "./variables.js";

const HEADINGS = {
  checks: /^checks for (.+?)(?: ?\[([^\]]+)\])?$/,
  filter: /^filter (.+?) ?\[([^\]]+)\]$/,
  configurations: /^configurations for (.+)$/,
  forEach: /^for each (?:dataset|table) (\w+)$/,
  profiling: /^(discover (datasets|tables)|profile columns|sample datasets)$/,
  foreign: /^(for each column|reconciliation|automated monitoring)\b/,
};

/** A whole document, with its `checks for TABLE` sections. It may lie anywhere inside another file. */
export function translate(top: Entry, draft: Draft, context: ImportContext): void {
  const lookUp = sodaClVariables(top.get("variables").value, context.vars, draft);
  new SodaClFile(new Scan(draft), lookUp, context).translate(top);
}

/** A list of checks on one table. */
export function translateChecks(checks: Entry, table: TableDraft, draft: Draft, context: ImportContext): void {
  const section = { scan: new Scan(draft), table, lookUp: sodaClVariables(undefined, context.vars, draft) };
  translateList(checks, section);
  section.scan.finish();
}

function translateList(checks: Entry, section: Section): void {
  for (const check of itemsOf(checks)) translateCheck(check, section);
}

const itemsOf = (checks: Entry): Entry[] => (checks.value === null ? [] : checks.items("a list of checks"));

class SodaClFile {
  /** By table and name. */
  readonly #filters = new Map<string, string>();
  readonly #defaults = new Map<TableDraft, Map<string, Validity>>();

  constructor(
    readonly scan: Scan,
    readonly lookUp: LookUp,
    readonly context: ImportContext,
  ) {}

  /** Sections may come in any order, so each kind is read after those that it draws on. */
  translate(top: Entry): void {
    const { scan } = this;
    const sections = new Map<Entry, string>();
    for (const key of top.keys("SodaCL sections").filter((each) => each !== "variables")) {
      const heading = orRefuse(top.get(key), () => filledIn(key, this.lookUp, top.get(key)) as string);
      if (heading !== undefined) sections.set(top.get(key), heading.trim().replaceAll(/\s+/g, " "));
    }
    function each(pattern: RegExp, read: (entry: Entry, ...parts: string[]) => void): void {
      for (const [entry, heading] of sections) {
        const match = pattern.exec(heading);
        if (match === null) continue;
        sections.delete(entry);
        orRefuse(entry, () => read(entry, ...(match.length > 1 ? match.slice(1) : match)));
      }
    }

    each(HEADINGS.filter, (entry, table, name) => this.#readFilter(entry, table, name));
    each(HEADINGS.configurations, (entry, table) => this.#readDefaults(entry, scan.table(table, entry)));
    each(HEADINGS.checks, (entry, table, filter?: string) => this.#translateSection(entry, table, filter));
    each(/^checks$/, (entry) => this.#translateLoose(entry));
    each(HEADINGS.forEach, (entry, alias) => this.#translateForEach(entry, alias));
    each(HEADINGS.profiling, (entry, op) => scan.draft.note(entry, `"${op}" holds no checks, and is passed over`));
    each(HEADINGS.foreign, (entry, op) => this.#omit(entry, op, "this kind of section has no counterpart here"));
    for (const [entry, heading] of sections) {
      const known = [
        "checks for TABLE",
        "filter TABLE [NAME]",
        "configurations for TABLE",
        "for each dataset T",
        "variables",
      ];
      entry.refuse(`SodaCL has no section ${quote(heading)}; ${suggest(heading, known)}`);
    }
    scan.finish();
  }

  #readFilter(entry: Entry, table: string, name: string): void {
    entry.refuseKeysOtherThan(["where"]);
    const where = entry.get("where");
    const condition = where.isAbsent ? entry.refuse(`${entry.name} needs "where"`) : where.text();
    this.#filters.set(`${looseName(table)} ${name}`, condition ?? "TRUE");
  }

  #readDefaults(section: Entry, table: TableDraft): void {
    const defaults = this.#defaults.get(table) ?? new Map<string, Validity>();
    this.#defaults.set(table, defaults);
    for (const written of section.keys().filter((key) => key !== "attributes" && !key.startsWith("samples "))) {
      const entry = section.get(written);
      const [, key, name] = /^(.+?) for (.+)$/.exec(written) ?? [];
      if (key === undefined) entry.refuse(`${entry.name} must name a column, as in "valid format for email"`);
      else
        orRefuse(entry, () => {
          const [keys, column] = [new SodaKeys({ [key]: entry.value }), looseName(unquoted(name!))];
          defaults.set(column, { ...defaults.get(column), ...readValidity(keys) });
          keys.refuseUnread();
        });
    }
  }

  #sectionOf(table: TableDraft): Section {
    return { scan: this.scan, table, lookUp: this.lookUp, defaults: this.#defaults.get(table) };
  }

  #translateSection(checks: Entry, name: string, filterName: string | undefined): void {
    const filter = this.#filters.get(`${looseName(name)} ${filterName}`);
    if (filterName !== undefined && filter === undefined)
      return checks.refuse(`there is no such filter; add the section "filter ${name} [${filterName}]"`);
    translateList(checks, { ...this.#sectionOf(this.scan.table(name, checks)), filter });
  }

  /** Checks outside any table are queries. Each is listed under the first table that it reads. */
  #translateLoose(checks: Entry): void {
    for (const check of itemsOf(checks)) {
      const [body] = isTable(check.value) ? Object.values(check.value) : [];
      const [, query] = Object.entries(body ?? {}).find(([key]) => key.endsWith("query")) ?? [];
      const names: string[] = [];
      orRefuse(check, () =>
        withTablesRenamed(String(filledIn(query, this.lookUp, check)), (written) => names[names.push(written) - 1]!),
      );
      if (names.length === 0) this.#omit(check, "check", 'outside "checks for", a check needs a query on some table');
      else translateCheck(check, this.#sectionOf(this.scan.table(names[0]!, check)));
    }
  }

  #translateForEach(section: Entry, alias: string): void {
    section.refuseKeysOtherThan(["datasets", "tables", "checks"]);
    const keys = new SodaKeys(filledIn({ ...(section.value as object), checks: null }, this.lookUp, section));
    const patterns = keys.list("datasets", "tables") ?? [];
    const tables = tablesMatching(patterns, this.context.inputNames ?? [], this.scan, section);
    if (tables.length === 0)
      return this.#omit(
        section,
        "for each dataset",
        "no table or input matches; list a dataset by name, or give NAME=FILE",
      );
    if (this.context.inputNames === undefined && patterns.some((pattern) => /[%*]/.test(pattern)))
      this.scan.draft.note(
        section,
        "with no inputs to go by, these patterns cover only the tables that the file names",
      );
    for (const table of tables) {
      const lookUp: LookUp = (name, origin) => (name === alias ? table.name : this.lookUp(name, origin));
      translateList(section.get("checks"), { ...this.#sectionOf(table), lookUp });
    }
  }

  #omit(entry: Entry, op: string, reason: string): void {
    (this.scan.draft.tables[0] ?? this.scan.addTable("data", entry)).unsupported(entry, { op, reason });
  }
}
