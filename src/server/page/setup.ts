// What the server tells its page about the rules.
import type { Config } from "../../model/config.js";

export interface Setup {
  /** The language of the rule file's messages. */
  locale?: string;
  now?: string;
  maxBytes: number;
  forms: Form[];
}

export interface Form {
  table?: string;
  fields: FormField[];
  /** Absent if some op is a plugin's, which only the server can run. */
  config?: Config;
}

export interface FormField {
  /** What findings call it. */
  column: string;
  /** What people call it. */
  title: string;
  isRequired: boolean;
  choices?: string[];
  /** Its default, or how to write its dates. */
  hint?: string;
}
