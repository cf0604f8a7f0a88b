import { dirname, isAbsolute, join } from "node:path";
import { skipping } from "../../config/skip.js";
import { parseRuleFile, TOO_LARGE } from "../../config/toml.js";
import { withCustomOps } from "../../engine/custom-ops.js";
import { ConfigError, RowcheckError } from "../../errors.js";
import type { Translation } from "../../import/translate.js";
import { MAX_RULE_FILE_BYTES } from "../../limits.js";
import type { Config } from "../../model/config.js";
import type { CustomValidator } from "../../model/custom-validator.js";
import { ByteStream } from "../../read/byte-stream.js";
import { encodingOf, isEncoding, toUtf8, UTF8 } from "../../read/encoding.js";
import { countBreaks } from "../../read/lines.js";
import { decodeMarking } from "../../read/utf8.js";
import { fileInput } from "../files.js";
import { withPlugins } from "./plugins.js";

export interface LoadOptions {
  /** Custom ops, each made by `defineValidator`. */
  validators?: readonly CustomValidator[];
  /** The paths of modules that export custom ops. */
  plugins?: readonly string[];
  /** Variables and parameters for another tool's rule file. */
  vars?: Record<string, string>;
  /** What the inputs are called, for a rule file that picks its tables by pattern. */
  inputNames?: readonly string[];
  /** Skips the checks of another tool's rule file that cannot be run, instead of refusing it. */
  allowUnsupported?: boolean;
  /** The ids of rules and checks to switch off. */
  skip?: readonly string[];
  /** For a PHES-ODM dictionary: the version of the model. The default is the latest. */
  odmVersion?: string;
  /** The path of additions to a PHES-ODM schema. */
  odmAdditions?: string;
  /** Hears of each guess about the rule file. */
  onNote?: (note: string) => void;
}

/** Reads and checks a rule file, in any language that rowcheck knows. Rejects with a ConfigError that lists every problem. */
export async function loadConfig(file: string, options: LoadOptions = {}): Promise<Config> {
  return (await loadRuleFile(file, options)).config;
}

/** @internal */
export interface Loaded {
  text: string;
  config: Config;
  translation?: Translation;
}

/** @internal */
export async function loadRuleFile(file: string, options: LoadOptions): Promise<Loaded> {
  const loaded = await readRuleFile(file, options);
  if ((options.odmVersion ?? options.odmAdditions) !== undefined && loaded.translation?.odm === undefined)
    throw new ConfigError([{ file, message: "this is not PHES-ODM; leave --odm-version and --odm-additions out" }]);
  return { ...loaded, config: skipping(loaded.config, options.skip ?? [], loaded.translation?.standardIds) };
}

async function readRuleFile(file: string, options: LoadOptions): Promise<Loaded> {
  const text = await readRuleText(file, options);
  const pathOf = (written: string): string => (isAbsolute(written) ? written : join(dirname(file), written));
  const validators = await withPlugins(options.plugins, withCustomOps(options.validators));
  const checking = { file, validators, isEncoding, pathOf, vetFile: fileInput };
  const isCsv = isDictionary(text, file);
  if (!isCsv && isToml(text, file)) return { text, config: parseRuleFile(text, checking) };

  const { odmVersion, odmAdditions, skip = [] } = options;
  const { translate, translateDictionary } = await import("../../import/translate.js");
  const translation = await (isCsv ? translateDictionary : translate)(text, {
    ...checking,
    vars: new Map(Object.entries(options.vars ?? {})),
    inputNames: options.inputNames,
    allowUnsupported: options.allowUnsupported === true,
    skip,
    odmVersion,
    odmAdditions:
      odmAdditions === undefined ? undefined : { file: odmAdditions, text: await readRuleText(odmAdditions, options) },
    note: (message) => options.onNote?.(message),
    readBeside: (written) => readRuleText(pathOf(written), options),
  });
  return { text, config: translation.config, translation };
}

/** Not every CSV file is one: the data may have been given as the rule file. */
const isDictionary = (text: string, file: string): boolean =>
  (/\.[ct]sv$/i.test(file) && /partID|partType|^\s*$/i.test(text)) || /^"?partID"?[,;\t]/.test(text);

/** By its first line that is no comment: a heading, or `key =`. One that looks like nothing else goes by its name. */
function isToml(text: string, file: string): boolean {
  const [first = ""] = /^[^\S\r\n]*[^\s#].*/m.exec(text) ?? [];
  return /^\s*(\[\[?\s*[\w"']|[\w."' *-]+=|$)/.test(first) || (file.endsWith(".toml") && !/[:{]|^---/.test(first));
}

/** A rule file's text, in whatever encoding it was saved. */
async function readRuleText(file: string, { onNote }: LoadOptions): Promise<string> {
  try {
    const head = await new ByteStream(fileInput(file).chunks).peek(Infinity, MAX_RULE_FILE_BYTES);
    if (!head.isWhole) throw new RowcheckError(TOO_LARGE);
    const { name, markLength, isGuess } = await encodingOf(head, undefined, []);
    if (isGuess) onNote?.(`${file}: the encoding looks like ${name}; save the file as UTF-8 to be sure`);
    const bytes = head.bytes.subarray(markLength);
    const pieces: Buffer[] = [];
    for await (const piece of name === UTF8 ? [bytes] : toUtf8([bytes], name)) pieces.push(piece);
    const text = decodeMarking(Buffer.concat(pieces));
    if (text.isWellFormed()) return text;
    const before = Buffer.from(text.slice(0, text.search(/\p{Surrogate}/u)));
    const line = countBreaks(before, 0, before.length) + 1;
    throw new ConfigError([
      { file, line, message: `these bytes are not valid ${name}; retype them and save as UTF-8` },
    ]);
  } catch (error) {
    if (error instanceof ConfigError || !(error instanceof RowcheckError)) throw error;
    throw new ConfigError([{ file, message: error.message.replace(`read ${file}`, "read the rule file") }]);
  }
}
