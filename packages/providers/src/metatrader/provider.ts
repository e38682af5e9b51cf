import { readFile, writeFile } from 'node:fs/promises';
import { checkTimeZone, refuseMisspelt, type CandleFile, type Timeframe } from '@golddigger/candles';
import { systemClock, type Clock } from '../clock.js';
import type { ChartLevels } from '../feed.js';
import { retried, type OpenOptions } from '../follow/patience.js';
import { followProvider, type FollowProvider } from '../follow/provider.js';
import { ProviderError, type CandleProvider } from '../provider.js';
import { utcText } from '../time.js';
import { levelsText } from './levels.js';
import { describeMisfit, fitsZone, guessZone } from './server-clock.js';
import { findChart, isSilent, readStatus, type Chart, type TerminalStatus } from './status.js';

export interface MetaTraderOptions {
  /** The terminals' common folder, or the indicator's folder in it. */
  dir: string;
  instrument: string;
  timeframe: Timeframe;
  /** The chart's own symbol, where its name does not tell the instrument or several charts do. */
  symbol?: string;
  /** The server's clock, as `readCandles` takes it. Default: `broker` if the server's offset fits, else that offset. */
  timeZone?: string;
  clock?: Clock;
}

export interface MetaTraderProvider extends CandleProvider {
  /** Waits some seconds for the chart's files, and gives its closed candles. */
  open(options?: OpenOptions): Promise<CandleFile & { timeZone: string }>;
  /** What the indicator last said, once the chart is found. */
  status(): TerminalStatus | undefined;
  /** Has the indicator draw these in place of the last ones. */
  draw(levels: ChartLevels): Promise<void>;
}

interface Link extends Chart {
  /** The server that the first candles came from. */
  server: string;
  zone: string;
  file: FollowProvider;
}

/** The MQL5 source of the indicator that `metaTraderProvider` listens to. MetaEditor has not compiled it. */
export function metaTraderIndicator(): Promise<string> {
  return readFile(new URL('Golddigger.mq5', import.meta.url), 'utf8');
}

/** The closed bars of a MetaTrader 5 chart that runs the Golddigger indicator. A volume is a count of ticks. */
export function metaTraderProvider(options: MetaTraderOptions): MetaTraderProvider {
  refuseMisspelt(options, ['dir', 'instrument', 'timeframe', 'symbol', 'timeZone', 'clock']);
  const { instrument, timeframe, timeZone, clock = systemClock } = options;
  if (timeZone !== undefined) checkTimeZone(timeZone);
  let link: Link | undefined;

  async function connect(): Promise<Link> {
    if (link) return link;
    const { base, status } = await findChart(options, clock.now());
    // Until it has connected, a terminal does not know its server's time.
    if (!status.ready) throw new ProviderError('unavailable', notReady(status));
    const zone = timeZone ?? guessZone(status);
    if (!fitsZone(status, zone)) throw new ProviderError('refused', describeMisfit(status, zone));
    const file = followProvider(`${base}.csv`, {
      instrument,
      timeframe,
      timeZone: zone,
      onlyWhole: true,
      clock,
    });
    return (link = { base, status, server: status.server, zone, file });
  }

  return {
    name: 'MetaTrader',
    local: true,
    onlyWhole: true,
    grid: () => link?.file.grid?.(),
    status: () => link?.status,
    async open(settings = {}) {
      const { file, zone } = await retried(connect, clock, settings);
      return { ...(await file.open(settings)), timeZone: zone };
    },
    async fetchCandles(request) {
      request.signal?.throwIfAborted();
      const chart = await connect();
      chart.status = (await readStatus(chart.base)) ?? chart.status;
      const problem = problemOf(chart, clock.now());
      if (problem) throw new ProviderError('unavailable', problem);
      return chart.file.fetchCandles(request);
    },
    async draw(levels) {
      const { base, zone } = await connect();
      // In place, since Windows refuses a rename over a file that the indicator is reading.
      await writeFile(`${base}.levels`, levelsText(levels, zone));
    },
  };
}

function notReady({ symbol }: TerminalStatus): string {
  return `MetaTrader is not connected to its server, or is still loading ${symbol}.`;
}

function problemOf({ status, server, zone }: Link, now: number): string | undefined {
  if (isSilent(status, now))
    return (
      `MetaTrader has been silent since ${utcText(status.heartbeat)}. Check that it runs, with the Golddigger ` +
      `indicator on a chart of ${status.symbol} ${status.period}.`
    );
  if (!status.ready) return notReady(status);
  if (status.server !== server)
    return (
      `MetaTrader's candles now come from ${status.server}, not ${server}. Start the predictor again; if two ` +
      'terminals run, give each indicator its own folder.'
    );
  return fitsZone(status, zone) ? undefined : describeMisfit(status, zone);
}
