// What a bundler for browsers finds in this package: candles and their hours, without files.
export { refuseMisspelt } from './misspelt.js';
export { checkTimeZone, timeZoneOffset } from './clock.js';
export { gridCalendar } from './grid/calendar.js';
export { findGrid } from './grid/find-grid.js';
export { describeGrid, startsOffUtc, utcGrid } from './grid/grid.js';
export { findHoles } from './grid/holes.js';
export { gridMisfit } from './grid/misfit.js';
export { marketHours } from './hours/market-hours.js';
export { GOLD_SPREAD, whyNotGold } from './instrument/gold.js';
export { instrumentInName, parseInstrument, sameInstrument } from './instrument/names.js';
export { resample } from './resample.js';
export { CandleSeries } from './series.js';
export { syntheticCandles } from './synthetic.js';
export { DAY, HOUR, MINUTE, SECOND, WEEK } from './time-units.js';
export { candleStart, parseTimeframe, timeframeDuration, TIMEFRAMES } from './timeframe.js';
