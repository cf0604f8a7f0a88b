/** The regular expression that matches this very text. */
export const literalPattern = (text: string): string => text.replaceAll(/[$()*+.?[\\\]^{|}]/g, "\\$&");
