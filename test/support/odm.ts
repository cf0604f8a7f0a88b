import { loadRuleFile } from "../../src/pipeline/load/load-config.js";
import { lines } from "./check.js";
import { folderWith } from "./command.js";

/** A small invented dictionary. */
export const PARTS = lines(
  "partID,partType,class,status,firstReleased,lastUpdated,dataType,mmaSet,minValue,maxValue,minLength,maxLength,sites,sitesRequired,contacts,contactsRequired",
  "NA,missingness,,active,1.0.0,2.0.0,,,,,,,,,,",
  "nr,missingness,,active,1.0.0,2.0.0,,,,,,,,,,",
  "sites,tables,,active,1.0.0,2.0.0,,,,,,,,,,",
  "contacts,tables,,active,1.0.0,2.0.0,,,,,,,,,,",
  "zones,tables,lookup,active,1.0.0,2.0.0,,,,,,,,,,",
  "siteID,attributes,,active,1.0.0,2.0.0,varchar,NA,NA,NA,2,6,pK,mandatory,NA,NA",
  "parSiteID,attributes,,active,1.0.0,2.0.0,varchar,,,,,,fK,optional,,",
  "contactID,attributes,,active,1.0.0,2.0.0,varchar,,,,,,fK,optional,PK,mandatory",
  "email,attributes,,active,1.0.0,2.0.0,varchar,,,,,,,,header,optional",
  "kind,attributes,,active,1.0.0,2.0.0,categorical,kindSet,,,,,header,optional,,",
  "pumps,attributes,,active,1.0.0,2.0.0,integer,,0,9,,1,header,mandatory,,",
  "depth,attributes,,active,2.1,2.1,float,,seeUnitVal,90,,,header,optional,,",
  "open,attributes,,active,1.0.0,2.0.0,boolean,booleanSet,,,,,header,optional,,",
  "fax,attributes,,depreciated,1.0.0,2.1.0,varchar,,,,,3,header,optional,,",
  "lastEdited,attributes,,active,1.0.0,2.0.0,datetime,,2020-01-01,,,,header,optional,,",
);
export const SETS = lines(
  "setID,partID,status,firstReleased",
  "kindSet,well,active,1.0.0",
  "kindSet,lagoon,active,2.1.0",
  "booleanSet,true,active,1.0.0",
  "booleanSet,false,active,1.0.0",
);

/** Loads the first of `files`, by default that dictionary. `additions` is their text. */
export async function loadOdm({ files = { "parts.csv": PARTS, "sets.csv": SETS }, additions, ...options } = {}) {
  const { path } = folderWith({ ...files, "more.yml": additions ?? "" });
  const notes = [];
  const settings = { ...options, odmAdditions: additions && path("more.yml"), onNote: (note) => notes.push(note) };
  const { config, translation } = await loadRuleFile(path(Object.keys(files)[0]), settings);
  return { ...translation, config, notes };
}
