// "rowcheck/node": checks files and streams.
export type { Config } from "./model/config.js";
export { ConfigError, RowcheckError } from "./errors.js";
export { type CheckOptions, type CheckStream, checkStream } from "./pipeline/check-stream.js";
export { loadConfig, type LoadOptions } from "./pipeline/load/load-config.js";
export type { Finding, Summary } from "./results.js";
