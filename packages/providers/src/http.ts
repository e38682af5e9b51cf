import { ProviderError } from './provider.js';
import { redacted } from './redacted.js';

export interface HttpOptions {
  /** What messages call the service. */
  service: string;
  /** The key, which no error may hold. */
  secret: string;
  headers?: Record<string, string>;
  /** Default false, since a redirect would take a header's key elsewhere. */
  followRedirect?: boolean;
  timeoutMs: number;
  signal?: AbortSignal;
}

export interface HttpReply {
  statusCode: number;
  headers: Record<string, string | string[] | undefined>;
  body: string;
}

/** One GET, whatever its status. Failing to get a reply is a `ProviderError`. */
export async function httpGet(url: URL, options: HttpOptions): Promise<HttpReply> {
  const { service, secret, headers, followRedirect = false, timeoutMs, signal } = options;
  // Loaded on first use: it takes longer to import than the rest of this package.
  const { got } = await import('got');
  return got(url, {
    ...{ headers, followRedirect, signal },
    timeout: { request: timeoutMs },
    retry: { limit: 0 },
    throwHttpErrors: false,
  }).catch((error: Error) => {
    signal?.throwIfAborted();
    // got's error holds the URL and the headers, and so the key: it must not become the cause.
    throw new ProviderError('unavailable', `Cannot reach ${service} (${redacted(error.message, secret)}).`);
  });
}

/** A key that can go in a header. `what` names it, as in "The OANDA token". */
export function checkKey(key: string, what: string): void {
  if (!/^[!-~]+$/.test(key))
    throw new ProviderError('refused', `${what} holds a space or a stray character. Copy it again.`);
}

/** A service's address, which must be encrypted unless it is on this machine. */
export function secureUrl(baseUrl: string, service: string): URL {
  const url = URL.canParse(baseUrl) ? new URL(baseUrl) : undefined;
  const isLocal = url?.protocol === 'http:' && /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/.test(url.hostname);
  if (url && (isLocal || url.protocol === 'https:')) return url;
  // The URL is not quoted, since the key may have been pasted into it.
  throw new ProviderError(
    'refused',
    `The ${service} base URL must start with https://, unless it is on this machine: each request carries your key.`,
  );
}
