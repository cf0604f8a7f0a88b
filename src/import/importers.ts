// Every rule language written in YAML or JSON, by name. The first that recognises a file translates it.
import type { Importer } from "./importer.js";
import { isContract, isContractV3, isSodaCl } from "./soda/recognise.js";

export const IMPORTERS: Record<string, Importer> = {
  "Data Contract Specification": {
    recognises: (top) => "dataContractSpecification" in top,
    load: () => import("./dcs/index.js"),
  },
  ODCS: {
    recognises: (top) => top.kind === "DataContract" && "apiVersion" in top,
    load: () => import("./odcs/index.js"),
  },
  SodaCL: { recognises: isSodaCl, load: () => import("./soda/sodacl.js") },
  "Soda contract v3": { recognises: isContractV3, load: () => import("./soda/contract-v3.js") },
  "Soda contract v4": { recognises: isContract, load: () => import("./soda/contract-v4.js") },
  dbt: {
    // A Frictionless descriptor may list `sources` too.
    recognises: (top) =>
      ["models", "seeds", "snapshots", "sources"].some((key) => Array.isArray(top[key])) &&
      !("resources" in top || "schema" in top),
    load: () => import("./dbt/index.js"),
  },
  "Great Expectations": {
    recognises: (top) => Array.isArray(top.expectations),
    load: () => import("./great-expectations/index.js"),
  },
  "PHES-ODM": {
    recognises: (top) => "schemaVersion" in top && "schema" in top,
    load: () => import("./odm/translate.js"),
  },
  datEAUbase: { recognises: (top) => Array.isArray(top.parts), load: () => import("./dateaubase/translate.js") },
  Frictionless: {
    recognises: (top) =>
      Array.isArray(top.fields) || Array.isArray(top.resources) || ("schema" in top && !Array.isArray(top.schema)),
    load: () => import("./frictionless/index.js"),
  },
};
