import { RegExpParser } from "@eslint-community/regexpp";
import parseToml from "@iarna/toml/parse-string.js";
import Parsimmon from "parsimmon";
import XRegExp from "xregexp";

export const tomlParser = () => parseToml;
export const regexpp = () => ({ RegExpParser });
export const parsimmon = () => Parsimmon;
export const xregexp = () => XRegExp;
