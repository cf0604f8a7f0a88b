// dbt's property files: the tests, contracts and freshness of models, seeds, snapshots and sources.
import type { Entry } from "../../config/entry.js";
import type { Draft } from "../draft.js";
import type { ImportContext } from "../importer.js";
import { addContract } from "./contract.js";
import { addFreshness } from "./freshness.js";
import { Project, type Resource, settingOf } from "./project.js";
import { addTest } from "./read-test.js";

const TEST_KEYS = ["tests", "data_tests"];
/** dbt passes over these slips without a word. */
const MISSPELT_TEST_KEYS = ["test", "data_test", "data-tests"];

export function translate(top: Entry, draft: Draft, context: ImportContext): void {
  const project = new Project(top, draft, context);
  for (const resource of project.resources) addResource(resource, project);

  const { table } = project.resources[0] ?? {};
  for (const test of top.get("unit_tests").items())
    table?.skipped(test, { op: "unit_test", id: nameOf(test), reason: "it tests a model's SQL, not its rows" });
  for (const test of TEST_KEYS.flatMap((key) => top.get(key).items()))
    table?.unsupported(test, { op: "singular test", id: nameOf(test), reason: "its SQL is in another file" });
  project.finish();
  if (top.problems.length === 0 && draft.tables.every((each) => each.optional && each.omissions.length === 0))
    top.refuse("this dbt file has no tests, enforced contract or freshness; add one, or use the file that has them");
}

const nameOf = (entry: Entry): string | undefined => entry.get("name").scalar("text");

function addResource(resource: Resource, project: Project): void {
  const { entry, source, table } = resource;
  if (!project.isOn(settingOf([entry, source], "enabled"), true))
    return table.skipped(entry, { op: "model", reason: "it is not enabled" });

  for (const [test, column] of testsOf(entry, project.draft)) addTest(test, column, resource, project);
  for (const version of entry.get("versions").items()) {
    for (const [test] of testsOf(version, project.draft))
      table.unsupported(test, { op: "versioned test", reason: "move it from under versions to the model itself" });
  }
  if (source === undefined) addContract(resource, project);
  else addFreshness(resource, project);
}

/** Each with the column that it stands under. */
function* testsOf(owner: Entry, draft: Draft): Generator<[test: Entry, column: Entry | undefined]> {
  for (const column of [...owner.get("columns").orNone().items("a list", "a column"), undefined]) {
    column?.keys("a table with a name");
    for (const key of [...TEST_KEYS, ...MISSPELT_TEST_KEYS]) {
      const list = (column ?? owner).get(key).orNone();
      if (!list.isAbsent && !TEST_KEYS.includes(key))
        draft.note(list, `dbt ignores "${key}"; it is taken for "data_tests"`);
      for (const test of list.items("a list", "a test")) yield [test, column];
    }
  }
}
