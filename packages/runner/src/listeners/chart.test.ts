import { expect, test } from 'vitest';
import { chartListener } from './chart.js';

const HOUR = 3_600_000;
const forecast = {
  ...{ timestamp: 10 * HOUR, deadline: 15 * HOUR, exitBy: 14.5 * HOUR, targetPrice: 2010 },
  ...{ action: 'STRONG BUY', unproven: false, synthetic: false, stale: false },
  range: { up: { 0.5: 2003, 0.95: 2020 }, down: { 0.5: 1998, 0.95: 1985 } },
};

async function drawn(changes) {
  let levels;
  const draw = async (given) => void (levels = given);
  await chartListener().forecast({ forecast: { ...forecast, ...changes } }, { timeframe: 'h1', draw });
  return levels;
}

test("the levels run from the candle's close to the deadline, with a proven target", async () => {
  expect(await drawn()).toEqual({
    ...{ from: 11 * HOUR, deadline: 15 * HOUR, staleAt: 14.5 * HOUR },
    lines: [
      { kind: 'up', price: 2003, label: '50%: high stays below' },
      { kind: 'up', price: 2020, label: '95%: high stays below' },
      { kind: 'down', price: 1998, label: '50%: low stays above' },
      { kind: 'down', price: 1985, label: '95%: low stays above' },
      { kind: 'target', price: 2010, label: 'STRONG BUY target' },
    ],
  });
});

test.each([{ unproven: true }, { action: 'HOLD' }])('no target is drawn for %j', async (changes) => {
  expect((await drawn(changes)).lines.map(({ kind }) => kind)).toEqual(['up', 'up', 'down', 'down']);
});

test('a stale forecast clears the chart, and a synthetic one says so on every line', async () => {
  expect((await drawn({ stale: true })).lines).toEqual([]);
  const { lines } = await drawn({ synthetic: true });
  expect(lines.filter(({ label }) => label.endsWith(' [synthetic]'))).toHaveLength(5);
});

test('a chart that cannot be written is warned of once for each spell', async () => {
  const [listener, warnings] = [chartListener(), []];
  for (const works of [false, false, true, false]) {
    const draw = () => (works ? Promise.resolve() : Promise.reject(new Error('locked')));
    const reporter = { warn: (text) => warnings.push(text) };
    await listener.forecast({ forecast }, { timeframe: 'h1', draw, reporter });
  }
  expect(warnings).toEqual(Array(2).fill("The chart's levels cannot be written: locked"));
});
