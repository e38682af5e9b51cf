import { existsSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import {
  checkTimeZone,
  readCandles,
  type CandleSeries,
  refuseMisspelt,
  type CandleFile,
  type Timeframe,
} from '@golddigger/candles';
import { systemClock, type Clock } from '../clock.js';
import type { ChartLevels } from '../feed.js';
import { retried, type OpenOptions } from '../follow/patience.js';
import { followProvider, type FollowProvider } from '../follow/provider.js';
import { ProviderError, type CandleProvider } from '../provider.js';
import { utcText } from '../time.js';
import { levelsText } from './levels.js';
import { describeMisfit, fitsZone, guessZone, guessZoneAgain } from './server-clock.js';
import { findChart, isSilent, readStatus, type Chart, type TerminalStatus } from './status.js';

export interface MetaTraderOptions {
  /** The terminals' common folder, or the indicator's folder in it. */
  dir: string;
  instrument: string;
  timeframe: Timeframe;
  /** The chart's own symbol, where its name does not tell the instrument or several charts do. */
  symbol?: string;
  /**
   * The server's clock, as `readCandles` takes it. Default: a guess, which is `broker` if the server's offset fits,
   * else that offset. It is made again when the server or its bars contradict it.
   */
  timeZone?: string;
  /** Is told when the guess changes after `open`. */
  onNewZone?(zone: string, status: TerminalStatus): void;
  clock?: Clock;
}

export interface MetaTraderProvider extends CandleProvider {
  /** Waits some seconds for the chart's files, and gives its closed candles. */
  open(options?: OpenOptions): Promise<CandleFile & { timeZone: string }>;
  /** The bars that the indicator exported when it started, if it did, and the latest ones. */
  history(signal?: AbortSignal): Promise<CandleSeries>;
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
  /** What the terminal said at first, and on each side of every change of guess. */
  evidence: TerminalStatus[];
}

/** The MQL5 source of the indicator that `metaTraderProvider` listens to. MetaEditor has not compiled it. */
export function metaTraderIndicator(): Promise<string> {
  return readFile(new URL('Golddigger.mq5', import.meta.url), 'utf8');
}

/** The closed bars of a MetaTrader 5 chart that runs the Golddigger indicator. A volume is a count of ticks. */
export function metaTraderProvider(options: MetaTraderOptions): MetaTraderProvider {
  refuseMisspelt(options, ['dir', 'instrument', 'timeframe', 'symbol', 'timeZone', 'onNewZone', 'clock']);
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
    return (link = { base, status, server: status.server, ...readIn(base, zone), evidence: [status] });
  }

  function readIn(base: string, zone: string): Pick<Link, 'zone' | 'file'> {
    const reading = { instrument, timeframe, timeZone: zone, onlyWhole: true, clock };
    return { zone, file: followProvider(`${base}.csv`, reading) };
  }

  /** Takes the terminal's latest word, and guesses again if that contradicts the guess. */
  function hear(chart: Link, status: TerminalStatus): void {
    const before = chart.status;
    chart.status = status;
    if (timeZone !== undefined || !status.ready || status.server !== chart.server) return;
    if (fitsZone(status, chart.zone)) return;
    const agreed = before.ready && fitsZone(before, chart.zone) ? [before] : [];
    const evidence = [...chart.evidence, ...agreed, status];
    const zone = guessZoneAgain(evidence);
    if (!zone) return;
    Object.assign(chart, readIn(chart.base, zone), { evidence });
    options.onNewZone?.(zone, status);
  }

  return {
    name: 'MetaTrader',
    local: true,
    onlyWhole: true,
    grid: () => link?.file.grid?.(),
    status: () => link?.status,
    async open(settings = {}) {
      const chart = await retried(connect, clock, settings);
      let file = await chart.file.open(settings);
      // The bars' own pauses can show a change of clocks that the present offset cannot.
      const shown = file.suggestedTimeZone;
      if (timeZone === undefined && shown !== undefined && fitsZone(chart.status, shown))
        file = await Object.assign(chart, readIn(chart.base, shown)).file.open(settings);
      return { ...file, timeZone: chart.zone };
    },
    async fetchCandles(request) {
      request.signal?.throwIfAborted();
      const chart = await connect();
      hear(chart, (await readStatus(chart.base)) ?? chart.status);
      const problem = problemOf(chart, clock.now());
      if (problem) throw new ProviderError('unavailable', problem);
      return chart.file.fetchCandles(request);
    },
    async history(signal) {
      const { base, zone, file } = await connect();
      const { candles: latest } = await file.open({ signal });
      const path = `${base}_history.csv`;
      if (!existsSync(path)) return latest;
      const read = (inZone?: string): Promise<CandleFile> =>
        readCandles(path, { instrument, timeframe, timeZone: inZone, signal });
      // Years of bars show a server's summer time better than its present offset does.
      const exported = await read(zone);
      const shown = timeZone === undefined ? exported.suggestedTimeZone : undefined;
      return (shown === undefined ? exported : await read(shown)).candles.merge(latest);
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
