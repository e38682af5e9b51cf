import { HOUR, syntheticCandles } from '@golddigger/candles';
import { forecastCandle, RunningScore, trainForecaster } from '@golddigger/forecast';
import { describeChance, forecastRange, touchProbability, tradeOdds } from '@golddigger/forecast/range';
import { expect, test } from 'vitest';
import { FRIDAY, hours, model, openPage, TUESDAY } from './page.fixture.js';
import { PHONE, visit } from './visit.fixture.js';

const asked = (until, index = TUESDAY) => forecastRange(model, hours, { until, index });
const levels = ({ range }) =>
  `High below${Object.values(range.up)
    .map((price) => price.toFixed(2))
    .join('')}`;
const close = Number(hours.close[TUESDAY].toFixed(2));

/** Where the deadline's line stands, as a share of the chart's width. Undefined if it is off the chart. */
async function deadlinePlace(tab) {
  const [line, chart] = await Promise.all(
    ['#deadline-handle', '#chart'].map((id) => tab.locator(id).boundingBox()),
  );
  return line ? (line.x - chart.x) / chart.width : undefined;
}

async function drag(tab, selector, by) {
  const { x, y, width, height } = await tab.locator(selector).boundingBox();
  await tab.mouse.move(x + width / 2, y + height / 2);
  await tab.mouse.down();
  await tab.mouse.move(x + width / 2 + by, y + height / 2, { steps: 5 });
  await tab.mouse.up();
}

test.each([['laptop'], ['phone', PHONE]])(
  "on a %s, a button gives the library's levels and odds",
  async (_, screen) => {
    const live = await openPage();
    live.show(TUESDAY);
    const { tab, text } = await visit(live, screen);
    const trade = { stop: close - 9, target: close + 14, spread: 0.4 };
    await tab.fill('#stop', `${trade.stop}`);
    await tab.fill('#target', `${trade.target}`);
    for (const until of ['day', 'week']) {
      await tab.click(`[data-until=${until}]`);
      await text('#up').toBe(levels(asked(until)));
      const odds = Object.values(tradeOdds(asked(until), trade)).map(describeChance);
      for (const [i, id] of ['#stop-first', '#target-first', '#neither'].entries())
        await text(id).toBe(odds[i]);
      await expect.poll(() => deadlinePlace(tab)).toBeGreaterThan(0.5);
    }
    live.show(TUESDAY + 1);
    await text('#up').toBe(levels(asked('week', TUESDAY + 1)));
    expect(await tab.evaluate(() => document.documentElement.scrollWidth <= innerWidth)).toBe(true);
  },
);

test('the deadline is dragged or clicked on the chart, and gives way once it has passed', async () => {
  const live = await openPage();
  const { deadline } = live.show(TUESDAY);
  const { tab, text } = await visit(live);
  await tab.check('#utc');
  await text('#until').toBe('until Tue 4 Mar 13:00 UTC');
  await expect.poll(() => deadlinePlace(tab)).toBeGreaterThan(0.5);
  // A candle is 11 pixels wide.
  await drag(tab, '#deadline-handle span', 30);
  await text('#up').toBe(levels(asked(deadline + 3 * HOUR)));

  await tab.waitForTimeout(300);
  const line = await tab.locator('#deadline-handle').boundingBox();
  await tab.mouse.click(line.x - 60, line.y + 15);
  await text('#until').toBe('until Tue 4 Mar 11:00 UTC');
  live.show(TUESDAY + 2);
  await text('#until').toBe('until Tue 4 Mar 15:00 UTC');
});

test('a remembered deadline that precedes all trading in the next candle gives way', async () => {
  const subject = { instrument: 'xauusd', timeframe: 'h4' };
  const candles = syntheticCandles({ count: 900, timeframe: 'h4', from: Date.UTC(2024, 9, 7) }).between(
    0,
    Date.UTC(2025, 2, 1),
  );
  const model = await trainForecaster(candles, { ...subject, maxSamples: 100, threads: 1 });
  const forecast = forecastCandle(model, candles, { spread: 0 });
  const live = await openPage();
  live.page.show({
    forecast,
    candles,
    model,
    score: new RunningScore(subject),
    instrument: 'xauusd',
    spread: 0,
  });
  // Sunday's candle starts at 20:00, and gold opens at 23:00.
  const { text } = await visit(live, undefined, (tab) =>
    tab.addInitScript((time) => localStorage.setItem('deadline', time), `${Date.UTC(2025, 2, 2, 21)}`),
  );
  await text('#up').toBe(levels(forecast));
});

test('across a weekend it says so, and what a gap can add', async () => {
  const live = await openPage();
  live.show(FRIDAY - 6);
  const { tab, text } = await visit(live);
  await text('#up').toContain('High below');
  await text('#gap').toBe('');
  await tab.click('[data-until="1d"]');
  await text('#caution').toContain('a weekend');
  await text('#gap').toContain(asked('1d', FRIDAY - 6).weekends[0].gap['0.95'].toFixed(2));
});

test('the size is in steps of a lot, from an amount or a share, and commission counts', async () => {
  const live = await openPage();
  live.show(TUESDAY, { spread: 0.5 });
  const { tab, text } = await visit(live);
  await text('#up').toContain('High below');
  await tab.fill('#stop', `${close - 9.5}`);
  await tab.fill('#risk', '1,000');
  await text('#size-note').toBe('100 oz, risk 1,000.00 USD');
  await tab.fill('#risk', '2%');
  await text('#size-note').toBe('type your balance');
  await tab.fill('#balance', '25,000');
  await tab.click('#terms');
  await tab.fill('#commission', '7');
  await tab.fill('#step', '0.1');
  await text('#size').toBe('0.4 lots');
  await text('#size-note').toBe('40 oz, risk 402.80 USD');
  await text('#expected').toContain('loses the spread and commission on average: −22.80 USD');
  for (const id of ['#commission', '#step']) await tab.fill(id, '1,000');
  await text('#terms').toContain('in steps of 1,000, commission 1,000');
});

test('a buy limit gets its chance of a fill and its size, with its target below the close', async () => {
  const live = await openPage();
  const { reach } = live.show(TUESDAY, { spread: 0 });
  const { tab, text } = await visit(live);
  await text('#up').toContain('High below');
  for (const [id, below] of Object.entries({ entry: 3, stop: 5, target: 1 }))
    await tab.fill(`#${id}`, `${close - below}`);
  await text('#entry-chance').toBe(describeChance(touchProbability(reach, close - 3)));
  await text('#entry-note').toContain('buy limit fills');
  await text('#size').toBe('0.5 lots');
  await text('#trade').not.toContain('already passed');
  await tab.check('#filled');
  await text('#target-note').toContain('already passed');
});

test('the chart follows the latest candle, from before the first and on a slow machine, until it is scrolled', async () => {
  const live = await openPage();
  const { tab, text } = await visit(live);
  await (await tab.context().newCDPSession(tab)).send('Emulation.setCPUThrottlingRate', { rate: 4 });
  await text('#badges').toBe('Waiting');
  const play = async (from, to) => {
    for (let index = from; index <= to; index++) await tab.waitForTimeout((live.show(index), 50));
    await text('#close').toBe(hours.close[to].toFixed(2));
  };
  await play(TUESDAY, TUESDAY + 20);
  await expect.poll(() => deadlinePlace(tab)).toBeGreaterThan(0.6);
  expect(await tab.isVisible('#to-latest')).toBe(false);

  await drag(tab, '#chart', 400);
  await play(TUESDAY + 21, TUESDAY + 23);
  expect(await deadlinePlace(tab)).toBeUndefined();
  await tab.click('#to-latest');
  await expect.poll(() => deadlinePlace(tab)).toBeGreaterThan(0.6);
});

test('the running score is split by releases and weekends', async () => {
  const live = await openPage();
  for (let index = FRIDAY - 12; index < FRIDAY + 6; index++) live.show(index);
  const { text } = await visit(live);
  // Payrolls came on that Friday.
  await text('#groups').toMatch(/Across releases \(4\).*Across weekends \(4\)/);
});
