// The entry of the thread that trains, so that a fit never holds up the thread that forecasts.
import { parentPort, workerData } from 'node:worker_threads';
import { calendarOf } from '@golddigger/calendar';
import { CandleSeries } from '@golddigger/candles';
import { trainForecaster, writeModel } from '@golddigger/forecast';
import type { FitJob } from './fit-in-worker.js';

const { rows, listing, options, path } = workerData as FitJob;
const model = await trainForecaster(CandleSeries.from(rows), {
  ...options,
  calendar: calendarOf(listing),
  onProgress: ({ fraction }) => parentPort?.postMessage(fraction),
});
await writeModel(path, model);
parentPort?.postMessage('done');
