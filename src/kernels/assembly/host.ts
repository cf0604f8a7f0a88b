// What the kernels ask of JavaScript.

/** Fills in an entry of zone.ts's cache. */
export declare function describeDay(day: i32, entry: usize): void;

/** One of the functions that rise with their argument, by its place in src/kernels/kernels.ts. */
export declare function rising(which: i32, value: f64): f64;
