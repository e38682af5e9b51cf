import { fileURLToPath } from 'node:url';
import { runInNewContext } from 'node:vm';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { forecastRange, tradeOdds } from './index.js';
import { at, steadyCandles, steadyModel } from './range/steady.fixture.js';

/** As a user's bundler would, from the built packages. */
function bundled(contents) {
  const stdin = { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) };
  const options = {
    stdin,
    bundle: true,
    minify: true,
    platform: 'browser',
    globalName: 'library',
    write: false,
  };
  return buildSync(options).outputFiles[0].text;
}

test('the package bundles for browsers, and answers there as it does in Node', () => {
  const script = bundled(`
    export { CandleSeries } from '@golddigger/candles';
    export { forecastRange, tradeOdds } from '@golddigger/forecast';`);
  const library = runInNewContext(`${script}; library`);
  const [model, candles] = [steadyModel({ events: { fomc: 3 } }), steadyCandles(at('01-31T15:00'))];
  const sent = JSON.parse(JSON.stringify({ model, candles: [...candles] }));
  const [there, here] = [
    library.forecastRange(sent.model, library.CandleSeries.from(sent.candles), { until: 'week' }),
    forecastRange(model, candles, { until: 'week' }),
  ];
  const trade = { stop: 1990, target: 2030 };
  expect(JSON.stringify([there, library.tradeOdds(there, trade)])).toBe(
    JSON.stringify([here, tradeOdds(here, trade)]),
  );
  expect(here.releases.map(({ kind }) => kind)).toEqual(['fomc', 'payrolls']);
  expect(script.length).toBeLessThan(120_000);
});

test('a page that only reads an outlook takes a few kilobytes', () => {
  const script = bundled(`export { levelsAlong, rangeUntil, tradeOdds } from '@golddigger/forecast/range';`);
  expect(script.length).toBeLessThan(8000);
});
