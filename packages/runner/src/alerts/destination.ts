import { MINUTE, SECOND } from '@golddigger/candles';
import { iso, type Alert } from './alert.js';
import { serviceOf } from './services.js';

const TIMEOUT_MS = 15 * SECOND;
const HINTS: Record<number, string> = {
  400: 'Check the address, and for Telegram its chat_id.',
  401: "Check the address's token.",
  403: 'Check that the address may still post there.',
  404: 'Check the address.',
};

/** Why an alert did not arrive. It never holds the address, or any of the reply, which could repeat it. */
export interface Refusal {
  message: string;
  retryAfterMs?: number;
}

/** Where alerts go. It keeps the address to itself. */
export interface Destination {
  readonly title: string;
  /** Tries once. Resolves to nothing if the alert was taken. */
  send(alert: Alert, signal?: AbortSignal): Promise<Refusal | undefined>;
}

/** Throws a `SettingsError` for an address that cannot work. */
export function destinationOf(address: string): Destination {
  const { service, url } = serviceOf(address);
  const { title } = service;
  return {
    title,
    async send(alert, signal) {
      // Loaded on first use: it takes longer to import than the rest of this package.
      const { got } = await import('got');
      const { url: target, headers, body } = service.post(new URL(url), alert);
      const options = { followRedirect: false, throwHttpErrors: false, retry: { limit: 0 } };
      try {
        const reply = await got.post(target, {
          ...options,
          headers,
          body,
          signal,
          timeout: { request: TIMEOUT_MS },
        });
        const { statusCode: status } = reply;
        if (status >= 200 && status < 300) return undefined;
        const message = `${title} refused an alert with HTTP ${status}. ${HINTS[status] ?? ''}`.trim();
        return { message, retryAfterMs: retryAfter(reply.headers['retry-after'], reply.body) };
      } catch (error) {
        const { code = '' } = error as NodeJS.ErrnoException;
        return { message: `${title} cannot be reached (${/^\w+$/.test(code) ? code : 'no answer'}).` };
      }
    },
  };
}

/** The header is in seconds or a date. Discord and Telegram give seconds in the body. The longest counts. */
function retryAfter(header = '', body: string): number | undefined {
  const inBody = Number(/"retry_after"\s*:\s*([\d.]+)/.exec(body)?.[1]) * SECOND;
  const inHeader = /^[\d.]+$/.test(header) ? Number(header) * SECOND : Date.parse(header) - Date.now();
  return Math.max(inBody || 0, inHeader || 0) || undefined;
}

/** Sends one message, to show that the address works. Resolves to the service's name, or rejects with the cause. */
export async function sendTestAlert(
  address: string,
  { signal }: { signal?: AbortSignal } = {},
): Promise<string> {
  const destination = destinationOf(address);
  const now = Date.now();
  const text = 'This is a test from Golddigger. Its alerts will arrive here.';
  const alert: Alert = {
    kind: 'test',
    text,
    id: `test ${iso(now)}`,
    time: iso(now),
    expires: iso(now + MINUTE),
  };
  const refusal = await destination.send(alert, signal);
  signal?.throwIfAborted();
  if (refusal) throw new Error(refusal.message);
  return destination.title;
}
