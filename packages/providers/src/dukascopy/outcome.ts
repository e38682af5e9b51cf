import { CandleSeries, MINUTE } from '@golddigger/candles';
import { parse } from 'csv-parse/sync';
import { candleSchema } from '../candle-schema.js';
import { excerpt } from '../excerpt.js';
import { ProviderError } from '../provider.js';
import type { Run } from './run.js';

export const BLOCK_ADVICE =
  'Since October 2026 it has turned many programs away. If that lasts, get a free key at twelvedata.com, put it in ' +
  'TWELVE_DATA_API_KEY and add --provider twelvedata (untried live), or name another downloader with --dukascopy-command.';

/** Whether the output tells of one of these HTTP statuses. The pinned CLI writes `status 403`, and later ones `(HTTP 403)`. */
function tellsOf(statuses: string, output: string): boolean {
  return new RegExp(`(?:status|HTTP) (?:${statuses})`).test(output);
}

/** The CLI throws this TypeError when a month of hours, or a year of days, has no candle. */
export function crashedOnEmptyPeriod({ exitCode, output }: Run): boolean {
  return exitCode === 1 && output.includes("Cannot read properties of undefined (reading '0')");
}

/** One period that the server does not have fails the whole run too. It answers 400 for one not yet built. */
export function metAbsentPeriod({ exitCode, output }: Run): boolean {
  return exitCode === 1 && tellsOf('400|404', output);
}

export function metRateLimit({ exitCode, output }: Run): boolean {
  return exitCode === 1 && tellsOf('429', output);
}

/** The candles of a run, or the reason that there are none, as a `ProviderError`. */
export function candlesOf(run: Run): CandleSeries {
  if (run.exitCode !== 0 || run.timedOut) throw failureOf(run);
  if (run.csv === undefined) {
    const advice = 'It must accept the flags of dukascopy-node, -dir and -fn among them.';
    throw new ProviderError(
      'refused',
      `The Dukascopy command wrote no file. ${advice} ${excerpt(run.output)}`.trim(),
    );
  }
  try {
    return parseDownload(run.csv);
  } catch (error) {
    const problem = excerpt((error as Error).message);
    throw new ProviderError('unavailable', `The download from Dukascopy is damaged: ${problem}`);
  }
}

function parseDownload(csv: string): CandleSeries {
  if (csv !== '' && !csv.endsWith('\n')) throw new Error('its last line is cut short.');
  const schema = candleSchema();
  const rows: unknown[] = parse(csv, { columns: true, skip_empty_lines: true });
  return CandleSeries.from(
    rows.map((row) => {
      const { data } = schema.safeParse(row);
      if (!data) throw new Error(`${JSON.stringify(row)} is not a candle.`);
      return data;
    }),
  );
}

/** The CLI puts its own errors on stdout, each after " > ". */
export function saidBy({ output }: Pick<Run, 'output'>): string {
  return excerpt(/ > (.*)/s.exec(output)?.[1] ?? output);
}

function failureOf({ command, exitCode, startError, timedOut, output }: Run): ProviderError {
  if (timedOut) return new ProviderError('unavailable', 'Dukascopy did not answer in time.');
  if (startError) {
    const lasting = ['ENOENT', 'EACCES', 'ENOEXEC', 'ENOTDIR'].includes(startError);
    const advice = 'Check --dukascopy-command; it runs without a shell.';
    return new ProviderError(
      lasting ? 'refused' : 'unavailable',
      `Cannot run ${command[0]} (${startError}). ${advice}`,
    );
  }
  const said = saidBy({ output });
  if (/The 'instrument' field/.test(said)) {
    const instrument = command[command.lastIndexOf('-i') + 1];
    return new ProviderError(
      'refused',
      `Dukascopy has no instrument "${instrument}". Its names look like xauusd or eurusd.`,
    );
  }
  if (/Search config invalid|unknown option|Cannot find module/.test(output))
    return new ProviderError('refused', `The Dukascopy command is not usable: ${said}`);
  if (tellsOf('429', output))
    // The CLI does not pass on Retry-After. Other clients' authors report that a minute is the least that helps.
    return Object.assign(
      new ProviderError('rate-limited', `Dukascopy is limiting requests (${said}).`, {
        retryAfterMs: MINUTE,
      }),
      { advice: BLOCK_ADVICE },
    );
  // A bot challenge comes as one of these statuses, or as a web page in place of JSON.
  if (tellsOf('202|401|403|405', output) || /Unexpected token '?</.test(said))
    return new ProviderError('blocked', `Dukascopy is blocking this client (${said}). ${BLOCK_ADVICE}`);
  const ending = exitCode === undefined ? 'it was killed' : `exit code ${exitCode}`;
  return new ProviderError('unavailable', `The download from Dukascopy failed (${said || ending}).`);
}
