import { removeOnSignals } from "../spill/temporary.js";

export const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export const cleanUpOnSignals = (): void => removeOnSignals(ENDING_SIGNALS);
