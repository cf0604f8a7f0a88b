// The flags of every command that reads a rule file.
import { type Command, InvalidArgumentError } from "commander";
import { isLanguageTag } from "../../config/options.js";
import type { LoadOptions } from "../../pipeline/load/load-config.js";
import type { StatusLine } from "../status.js";

export interface RuleFileFlags {
  var?: Record<string, string>;
  allowUnsupported?: boolean;
  locale?: string;
  plugin?: string[];
  skip?: string[];
  odmVersion?: string;
  odmAdditions?: string;
}

function addVariable(text: string, known: Record<string, string> | undefined): Record<string, string> {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError("Write it as NAME=VALUE.");
  return { ...known, [name]: value! };
}

const addItem = (item: string, known: string[] = []): string[] => [...known, item];

function languageTag(text: string): string {
  if (!isLanguageTag(text)) throw new InvalidArgumentError("Give a language tag, like ar or pt-BR.");
  return text;
}

export const withPluginFlag = (command: Command): Command =>
  command.option("--plugin <file>", "a JavaScript module with custom ops; may be repeated", addItem);

export const withLocaleFlag = (command: Command): Command =>
  command
    .optionsGroup("Rules:")
    .option("--locale <tag>", "the language of messages that the rule file has in several", languageTag);

export const withRuleFileFlags = (command: Command): Command =>
  withPluginFlag(command.optionsGroup("Rules:"))
    .option("--skip <id>", "switch off the rules with this id; may be repeated", addItem)
    .optionsGroup("Rule files of other tools:")
    .option("--var <name=value>", "set a variable or parameter; may be repeated", addVariable)
    .option("--odm-version <version>", "the version of PHES-ODM to take from a dictionary (default: its latest)")
    .option("--odm-additions <file>", "additions to a PHES-ODM schema, as YAML or JSON")
    .option("--allow-unsupported", "skip the checks that cannot be run, instead of refusing the file");

export const loadOptionsOf = (flags: RuleFileFlags, status: StatusLine): LoadOptions => ({
  vars: flags.var,
  allowUnsupported: flags.allowUnsupported,
  plugins: flags.plugin,
  skip: flags.skip,
  odmVersion: flags.odmVersion,
  odmAdditions: flags.odmAdditions,
  onNote: (note) => status.note(note),
});
