// The ways in which exports spell true and false.

export const booleanWords = (truth: boolean): string[] =>
  truth ? ["true", "True", "TRUE"] : ["false", "False", "FALSE"];

/** The words, and the digit. */
export const spellingsFor = (truth: boolean): string[] => [...booleanWords(truth), truth ? "1" : "0"];
