// The flags that overrule guesses about an input.
import { type Command, Option } from "commander";
import { INPUT_FORMATS } from "../../read/formats.js";

export const withInputFlags = (command: Command): Command =>
  command
    .optionsGroup("Input, where the guess is wrong:")
    .addOption(new Option("--input-format <format>", "the format").choices(INPUT_FORMATS))
    .option("--delimiter <text>", 'what separates cells; "tab" for a tab')
    .option("--encoding <name>", "the text encoding, such as windows-1252")
    .option("--sheet <name>", "the workbook sheet (default: the first)");
