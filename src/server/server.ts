// The HTTP server: what holds for every request, and starting and stopping.
import type { AddressInfo } from "node:net";
import Fastify, { type FastifyInstance, type FastifyReply } from "fastify";
import { reasonOf, RowcheckError } from "../errors.js";
import type { Config } from "../model/config.js";
import { isLoopback, refuseOutsiders } from "./access.js";
import { answerBrokenRequest, connectionCloser, endWith, LINGER_MS } from "./connections.js";
import { Fault, Refusal, unforeseen } from "./refusal.js";
import { addOpenRoutes, addRuleRoutes } from "./routes.js";
import { type ServerSettings, TOKEN_VARIABLE } from "./settings.js";

export interface Server {
  url: string;
  /** Stops listening, and resolves when the requests in flight have been answered. */
  close(): Promise<void>;
}

const HEADERS = Object.entries({
  "content-security-policy":
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; " +
    "form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'",
  "x-content-type-options": "nosniff",
  "cache-control": "no-store",
});
const HEADERS_SECONDS = 30;

const LISTEN_REMEDIES: Record<string, string> = {
  EADDRINUSE: "the port is in use; choose another with --port",
  EACCES: "permission denied; choose a --port from 1024 up",
  EADDRNOTAVAIL: "this machine has no such address; check --host",
};

export async function startServer(config: Config, settings: ServerSettings): Promise<Server> {
  const { host, port, token } = settings;
  if (token === undefined && !isLoopback(host)) {
    throw new RowcheckError(
      `other machines could reach --host ${host}; set ${TOKEN_VARIABLE} to a long random secret, which they must send`,
    );
  }
  const app = createApp(settings);
  addOpenRoutes(app);
  await addRuleRoutes(app, config, settings);
  const closeConnections = connectionCloser(app.server);

  // For this name Fastify would start a second server, whose connections nothing here would follow.
  await app.listen({ host: host.toLowerCase() === "localhost" ? "127.0.0.1" : host, port }).catch((error: unknown) => {
    const remedy = LISTEN_REMEDIES[(error as { code?: string }).code ?? ""] ?? reasonOf(error);
    throw new RowcheckError(`cannot listen on ${host}, port ${port}: ${remedy}`);
  });
  const bound = app.server.address() as AddressInfo;
  return {
    url: `http://${bound.family === "IPv6" ? `[${bound.address}]` : bound.address}:${bound.port}`,
    close() {
      closeConnections();
      return app.close();
    },
  };
}

function createApp({ token, limits, log, logFault }: ServerSettings): FastifyInstance {
  const app = Fastify({
    http: { headersTimeout: 1000 * Math.min(limits.seconds, HEADERS_SECONDS), connectionsCheckingInterval: 1000 },
    connectionTimeout: 1000 * limits.seconds + LINGER_MS,
    clientErrorHandler: answerBrokenRequest,
    frameworkErrors: (error, _, reply) => answerError(error, reply, logFault),
  });
  app.setErrorHandler((error, _, reply) => answerError(error, reply, logFault));
  // The routes read their bodies themselves.
  app.removeAllContentTypeParsers();
  app.addContentTypeParser("*", (_request, _body, done) => done(null));

  app.addHook("onRequest", (request, { raw: response }, done) => {
    const start = performance.now();
    for (const [name, value] of HEADERS) response.setHeader(name, value);
    response.once("close", () => {
      const status = response.writableFinished ? response.statusCode : "cut off";
      // The route and not the address, which may hold a file's name or a whole form.
      log(`${request.method} ${request.routeOptions.url ?? "-"} ${status} ${Math.round(performance.now() - start)} ms`);
    });
    if (token === undefined) refuseOutsiders(request.raw);
    done();
  });
  return app;
}

/** After the status line has gone, the same object ends the stream of findings. */
function answerError(error: unknown, reply: FastifyReply, logFault: (message: string) => void): void {
  const { status, message, headers } = refusalFor(error, logFault);
  const line = `${JSON.stringify({ error: message })}\n`;
  const response = reply.hijack().raw;
  if (!response.headersSent) {
    response.writeHead(status, {
      ...headers,
      ...(status === 408 && { connection: "close" }),
      "content-type": "application/json; charset=utf-8",
      "content-length": Buffer.byteLength(line),
    });
  }
  endWith(response, line);
}

function refusalFor(error: unknown, logFault: (message: string) => void): Refusal {
  if (error instanceof Refusal) return error;
  const { statusCode = 500 } = error as { statusCode?: number };
  if (statusCode < 500) return new Refusal(statusCode, "the address or the Content-Type is malformed; mend it");
  logFault(error instanceof Fault ? error.message : unforeseen(error));
  return new Refusal(500, "the server failed; its log has the cause");
}
