import { once } from 'node:events';
import { createServer, type Server, type ServerResponse } from 'node:http';
import { getRequestListener, type HttpBindings } from '@hono/node-server';
import { RESPONSE_ALREADY_SENT } from '@hono/node-server/utils/response';
import { Hono } from 'hono';
import { CHARTS_LICENCE, PAGE_HTML, PAGE_SCRIPT, PAGE_STYLE } from './generated/page.js';

export const LOOPBACK = '127.0.0.1';

/** Any other name may be a web site's, pointed here to read the forecasts. The port is free, for tunnels. */
const OWN_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;
const MOST_CONNECTIONS = 256;

const HEADERS = {
  'Cache-Control': 'no-store',
  'X-Content-Type-Options': 'nosniff',
  'Cross-Origin-Resource-Policy': 'same-origin',
  // The chart library sets styles inline.
  'Content-Security-Policy':
    "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; connect-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
};

const ASSETS = [
  ['/', 'text/html', PAGE_HTML],
  ['/page.js', 'text/javascript', PAGE_SCRIPT],
  ['/page.css', 'text/css', PAGE_STYLE],
  ['/chart-licence', 'text/plain', CHARTS_LICENCE],
];

export interface Answers {
  latest(): object | undefined;
  /** By path. Each takes over the response. */
  streams: Record<string, (response: ServerResponse, lastEventId?: string) => void>;
}

function appOf({ latest, streams }: Answers): Hono<{ Bindings: HttpBindings }> {
  const app = new Hono<{ Bindings: HttpBindings }>();
  app.use(async (c, next) => {
    if (!OWN_HOST.test(c.env.incoming.headers.host ?? ''))
      return c.json({ error: `Ask for ${LOOPBACK} or localhost.` }, 403, HEADERS);
    if (c.req.method !== 'GET' && c.req.method !== 'HEAD')
      return c.json({ error: 'This server is read-only.' }, 405, { ...HEADERS, Allow: 'GET, HEAD' });
    return next();
  });
  for (const [path, type, text] of ASSETS)
    app.get(path, (c) => c.body(text, 200, { ...HEADERS, 'Content-Type': `${type}; charset=utf-8` }));
  app.get('/api/latest', (c) => {
    const forecast = latest();
    if (forecast) return c.json(forecast, 200, HEADERS);
    return c.json({ error: 'There is no forecast yet.' }, 503, { ...HEADERS, 'Retry-After': '5' });
  });
  for (const [path, answer] of Object.entries(streams)) {
    app.get(path, (c) => {
      if (c.req.method === 'HEAD') return c.body(null, 200, { 'Content-Type': 'text/event-stream' });
      answer(c.env.outgoing, c.req.header('Last-Event-ID'));
      return RESPONSE_ALREADY_SENT;
    });
  }
  return app.notFound((c) => c.json({ error: 'Try /, /api/latest or /api/events.' }, 404, HEADERS));
}

/** Rejects, in plain words, if it cannot have the port. */
export async function listen(port: number, answers: Answers): Promise<Server> {
  const server = createServer(getRequestListener(appOf(answers).fetch, { overrideGlobalObjects: false }));
  server.maxConnections = MOST_CONNECTIONS;
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    const problem =
      code === 'EADDRINUSE'
        ? `Port ${port} is already in use, perhaps by another predictor`
        : `Cannot listen on port ${port}: ${message}`;
    throw new Error(`${problem}. Give another port, or 0 for any free one, as in --serve 0.`, { cause });
  }
  // A connection that cannot be accepted must not end the forecasts.
  return server.on('error', () => {});
}
