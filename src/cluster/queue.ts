// What the submitter and the workers share: the connection, and the shape of a job. Rows never pass through here.
import type * as BullMq from "bullmq";
import type { Redis } from "ioredis";
import { messageOf, RowcheckError } from "../errors.js";

export const QUEUE = "rowcheck";
/** In the state folder: the run's description, which is too large, and too telling, to copy into every job. */
export const RUN_FILE = "run.rowcheck";

/** A flow's children are `part` jobs. Their parent, `done`, only marks that all have finished. */
export interface PartJob {
  folder: string;
  part: number;
  /** Of the run's description, in case another run has taken the folder over. */
  digest: string;
}

export interface Cluster {
  bullmq: typeof BullMq;
  connection: Redis;
  /** The URL without its user and password. */
  name: string;
}

const CONNECT_MS = 3000;

/** Throws within seconds if Redis does not answer. After that, a `patient` connection outlasts any outage. */
export async function connect(url: string, mood: "patient" | "hasty"): Promise<Cluster> {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  if (
    parsed === undefined ||
    !/^rediss?:$/.test(parsed.protocol) ||
    parsed.hostname === "" ||
    !/^\/?\d*$/.test(parsed.pathname)
  ) {
    throw new RowcheckError("--cluster must be a URL like redis://host:6379, with any password percent-encoded");
  }
  const name = `${parsed.protocol}//${parsed.host}${parsed.pathname}`;
  const [bullmq, { Redis }] = await Promise.all([import("bullmq"), import("ioredis")]).catch(() => {
    throw new RowcheckError("--cluster needs BullMQ; run npm install bullmq ioredis where rowcheck is installed");
  });

  const limits = mood === "patient" ? { maxRetriesPerRequest: null } : { commandTimeout: CONNECT_MS };
  const connection = new Redis(url, { ...limits, lazyConnect: true, connectTimeout: CONNECT_MS });
  let latestError: unknown;
  connection.on("error", (error) => (latestError = error));
  try {
    await within(CONNECT_MS, connection.connect());
  } catch (error) {
    connection.disconnect();
    throw unreachable(name, latestError ?? error);
  }
  return { bullmq, connection, name };
}

export const unreachable = (name: string, error: unknown): RowcheckError =>
  new RowcheckError(
    `cannot reach Redis at ${name} (${messageOf(error) || "no connection"}); check that it is running, and the URL`,
  );

export async function within<Result>(ms: number, promise: Promise<Result>): Promise<Result> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => (timer = setTimeout(() => reject(new Error("no answer")), ms)));
  return Promise.race([promise, late]).finally(() => clearTimeout(timer));
}
