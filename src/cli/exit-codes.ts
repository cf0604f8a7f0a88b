export const EXIT = { passed: 0, failed: 1, noVerdict: 2 } as const;
