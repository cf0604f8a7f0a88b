import { RegExpParser } from "@eslint-community/regexpp";
import parseToml from "@iarna/toml/parse-string.js";
import XRegExp from "xregexp";

export const tomlParser = () => parseToml;
export const regexpp = () => ({ RegExpParser });
export const xregexp = () => XRegExp;
