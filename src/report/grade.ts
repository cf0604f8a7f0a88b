import type { Status } from "../results.js";

export const GREEN_FROM = 95;
export const AMBER_FROM = 80;

/** The status whose colour a score takes. */
export const gradeOf = (score: number): Status =>
  score >= GREEN_FROM ? "pass" : score >= AMBER_FROM ? "warn" : "fail";
