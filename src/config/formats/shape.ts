export interface Shape {
  /** What a cell must be, in words for whoever filled it in. */
  noun: string;
  /** A regular expression without look-around, so that it runs in linear time. */
  source: string;
}

export type Shapes = Record<string, Shape>;

export const either = (...ways: string[]): string => `(?:${ways.join("|")})`;

/** Allows spaces around the text. */
export const padded = (noun: string, source: string): Shape => ({ noun, source: ` *(?:${source}) *` });
