// Posts JSON to a webhook. Its URL is a secret, so no message here may hold any part of it.
import { request as httpRequest } from "node:http";
import { request as httpsRequest } from "node:https";
import { setTimeout as sleep } from "node:timers/promises";
import { RowcheckError } from "../errors.js";

interface RetryPolicy {
  /** For each attempt, from looking up the host to the answer's status. */
  timeoutMs: number;
  /** The wait before each further attempt. */
  pausesMs: number[];
}

const RETRY_POLICY: RetryPolicy = { timeoutMs: 5000, pausesMs: [500, 2000] };

interface DeliveryFailure {
  reason: string;
  mayPass: boolean;
}

export class Webhook {
  readonly #url: URL;

  constructor(
    url: string,
    readonly policy = RETRY_POLICY,
  ) {
    if (!URL.canParse(url) || !/^https?:$/.test(new URL(url).protocol))
      throw new RowcheckError("--notify needs a URL that starts with https:// or http://");
    this.#url = new URL(url);
  }

  /** Returns why it failed, if it did. */
  async post(body: object): Promise<string | undefined> {
    for (let attempts = 1; ; attempts++) {
      const failure = await this.#attempt(JSON.stringify(body)).catch((error) => this.#failureOf(error as Error));
      const pause = this.policy.pausesMs[attempts - 1];
      if (failure === undefined) return undefined;
      if (!failure.mayPass || pause === undefined) return failure.reason + (attempts > 1 ? ` (${attempts} tries)` : "");
      await sleep(pause);
    }
  }

  #attempt(body: string): Promise<DeliveryFailure | undefined> {
    const request = this.#url.protocol === "https:" ? httpsRequest : httpRequest;
    const headers = { "content-type": "application/json", "content-length": Buffer.byteLength(body) };
    const options = { method: "POST", headers, agent: false, signal: AbortSignal.timeout(this.policy.timeoutMs) };
    return new Promise((resolve, reject) => {
      request(this.#url, options, (response) => {
        resolve(judge(response.statusCode!));
        response.destroy();
      })
        .on("error", reject)
        .on("close", () => reject(new Error()))
        .end(body);
    });
  }

  /** The error's own message may name the host. */
  #failureOf({ code = "no answer" }: { code?: string; name: string }): DeliveryFailure {
    const timedOut = `there was no answer within ${this.policy.timeoutMs / 1000} s`;
    return { reason: code === "ABORT_ERR" ? timedOut : `the connection failed with ${code}`, mayPass: true };
  }
}

function judge(status: number): DeliveryFailure | undefined {
  if (status < 300) return undefined;
  const reason = `the server answered ${status}`;
  if (status < 400) return { reason: `${reason}, and redirects are not followed; give the final URL`, mayPass: false };
  return { reason, mayPass: status >= 500 || status === 408 || status === 429 };
}
