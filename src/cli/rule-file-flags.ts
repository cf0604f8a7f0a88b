// The flags of every command that reads a rule file.
import type { LoadOptions } from "../pipeline/load-config.js";
import { type Command, InvalidArgumentError } from "./commander.js";
import type { Status } from "./status.js";

export interface RuleFileFlags {
  var?: Record<string, string>;
  allowUnsupported?: boolean;
}

function addVariable(text: string, known: Record<string, string> | undefined): Record<string, string> {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError("Write it as NAME=VALUE.");
  return { ...known, [name]: value! };
}

export const withRuleFileFlags = (command: Command): Command =>
  command
    .optionsGroup("Rule files of other tools:")
    .option("--var <name=value>", "set a variable or parameter; may be repeated", addVariable)
    .option("--allow-unsupported", "skip the checks that cannot be run, instead of refusing the file");

export const loadOptionsOf = ({ var: vars, allowUnsupported }: RuleFileFlags, status: Status): LoadOptions => ({
  vars,
  allowUnsupported,
  onNote: (note) => status.note(note),
});
