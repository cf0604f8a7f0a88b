import { DateTime, IANAZone, Info } from "luxon";

export const luxon = () => ({ DateTime, IANAZone, Info });
