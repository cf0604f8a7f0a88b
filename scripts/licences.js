import { readdirSync, readFileSync } from "node:fs";

/** A comment with the licence of each package, for a bundle that has their code inside it. @param {string[]} names */
export function licencesOf(names) {
  return names
    .map((name) => {
      const file = readdirSync(`node_modules/${name}`).find((each) => /^licen[cs]e/i.test(each));
      return `/*! ${name}\n\n${readFileSync(`node_modules/${name}/${file}`, "utf8")}*/`;
    })
    .join("\n");
}
