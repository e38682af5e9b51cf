import { MINUTE, SECOND } from '@golddigger/candles';
import { httpGet } from '../http.js';
import { parseObject } from '../parse-object.js';
import { ProviderError } from '../provider.js';
import { redacted } from '../redacted.js';

export interface RequestOptions {
  token: string;
  timeoutMs: number;
  signal?: AbortSignal;
}

/** The body of a successful reply. Anything else is a `ProviderError` that does not hold the token. */
export async function request(url: URL, { token, timeoutMs, signal }: RequestOptions): Promise<string> {
  const { statusCode, headers, body } = await httpGet(url, {
    ...{ service: 'OANDA', secret: token, timeoutMs, signal },
    headers: { authorization: `Bearer ${token}`, 'accept-datetime-format': 'RFC3339' },
  });
  if (statusCode === 200) return body;

  const { errorMessage } = parseObject(body) ?? {};
  const words = redacted(String(errorMessage ?? body), token);
  const said = `HTTP ${statusCode}: ${words || 'an empty reply'}`;
  if (statusCode === 429) {
    const retryAfterMs = Number(headers['retry-after']) * SECOND;
    throw new ProviderError('rate-limited', `OANDA is limiting requests (${said}).`, {
      retryAfterMs: retryAfterMs > 0 ? retryAfterMs : MINUTE,
    });
  }
  throw failureOf(statusCode, errorMessage === undefined ? undefined : words, said);
}

/** `explanation` is absent when the reply is not the API's own, but a gateway's. */
function failureOf(status: number, explanation: string | undefined, said: string): ProviderError {
  if (status === 403 && explanation === undefined)
    return new ProviderError('blocked', `OANDA is blocking this client (${said}).`);
  if (status === 401 || status === 403)
    return new ProviderError(
      'refused',
      `OANDA does not accept the token (${said}). A live account's token needs ` +
        '--oanda-base-url https://api-fxtrade.oanda.com.',
    );
  if (status === 400 && /future/i.test(explanation ?? ''))
    return new ProviderError('unavailable', `This machine's clock is ahead of OANDA's (${said}).`);
  if (status >= 300 && status < 500 && status !== 408)
    return new ProviderError(
      'refused',
      `OANDA refused the request (${said}). Check the instrument, which not every region's accounts offer, and the base URL.`,
    );
  return new ProviderError('unavailable', `OANDA sent no candles (${said}).`);
}
