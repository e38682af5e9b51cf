import { HOUR } from '@golddigger/candles';
import { describeChance, reachOf, touchProbability } from '@golddigger/forecast/range';
import { expect, test } from 'vitest';
import { FRIDAY, hours, model, openPage, TUESDAY } from './page.fixture.js';
import { PHONE, visit } from './visit.fixture.js';

const MARKUP = `<img src=x onerror="document.title='run'"> & ${'long'.repeat(30)}`;

test('each new candle appears without a reload, and the score follows', async () => {
  const live = await openPage();
  const { tab, text } = await visit(live);
  await text('#badges').toBe('Waiting');
  live.show(TUESDAY);
  await text('#readout').toContain('Tue 4 Mar 17:00');
  await text('#badges').toBe('Live');
  const drawn = await tab.locator('#chart').screenshot();

  const { range, close } = [1, 2, 3, 4, 5].map((step) => live.show(TUESDAY + step)).at(-1);
  await text('#readout').toContain(`C ${close.toFixed(2)}`);
  await text('#down').toContain(range.down['0.95'].toFixed(2));
  await text('#scored').toContain('2 forecasts');
  expect(drawn.equals(await tab.locator('#chart').screenshot())).toBe(false);
  await tab.check('#utc');
  await text('#readout').toContain('Tue 4 Mar 13:00 UTC');
});

test("a typed or dragged stop gives the library's probability, and a sell allows for the spread", async () => {
  const live = await openPage();
  const forecast = live.show(TUESDAY, { spread: 1.5 });
  const chance = (price) => describeChance(touchProbability(reachOf(forecast), price));
  const close = Number(forecast.close.toFixed(2));
  const { tab, text } = await visit(live);
  await text('#stop-chance').toBe('5%');
  await tab.fill('#stop', String(close - 3.5));
  await tab.fill('#risk', '251');
  await text('#stop-chance').toBe(chance(close - 3.5));
  await text('#size').toBe('0.5 lots');
  await text('#size-note').toBe('50 oz, risk 250.00 USD');

  const grip = await tab.locator('#stop-handle span').boundingBox();
  await tab.mouse.move(grip.x + 20, grip.y + 10);
  await tab.mouse.down();
  await tab.mouse.move(grip.x + 20, grip.y + 40);
  await tab.mouse.up();
  const dragged = Number(await tab.inputValue('#stop'));
  expect(dragged).toBeLessThan(close - 3.5);
  await text('#stop-chance').toBe(chance(dragged));

  await tab.check('#sell');
  await tab.fill('#stop', String(close + 4));
  await tab.fill('#target', String(close - 2));
  expect(chance(close + 2.5)).not.toBe(chance(close + 4));
  await text('#stop-chance').toBe(chance(close + 2.5));
  await text('#target-chance').toBe(chance(close - 3.5));
});

test('a stopped feed shows as late and then stale, with no chances, and a weekend as closed', async () => {
  const live = await openPage();
  live.show(TUESDAY);
  const { text } = await visit(live);
  await text('#badges').toBe('Live');
  live.clock.time += 2 * HOUR;
  await text('#badges').toBe('Feed late');
  live.clock.time += 2 * HOUR;
  await text('#badges').toBe('Forecast staleFeed late');
  await text('#stop-chance').toBe('');
  live.show(FRIDAY);
  await text('#badges').toBe('Market closed');
});

test('it says that the connection is lost, and recovers from a restart with the stop as typed', async () => {
  const first = await openPage();
  first.show(TUESDAY);
  const { tab, text } = await visit(first);
  await text('#badges').toBe('Live');
  await tab.fill('#stop', '1234.5');
  await first.page.close();
  await text('#badges').toBe('Connection lost');
  const { close } = (await openPage({ port: first.port })).show(TUESDAY + 1);
  await text('#close').toBe(close.toFixed(2));
  await text('#badges').toBe('Live');
  expect(await tab.inputValue('#stop')).toBe('1234.5');
});

test('markup in a file or event name stays text, and a phone needs no sideways scroll', async () => {
  const live = await openPage({ source: { kind: 'replay', name: MARKUP, synthetic: true } });
  const release = { time: hours.timestamp[TUESDAY + 2], name: MARKUP };
  const calendar = { between: (from, to) => [release].filter(({ time }) => time >= from && time < to) };
  live.show(TUESDAY, { calendar, warnings: [MARKUP] });
  const { tab, text } = await visit(live, PHONE);
  await text('#badges').toBe('ReplaySynthetic');
  for (const selector of ['#source', '#releases bdi', '#warnings']) await text(selector).toBe(MARKUP);
  await text('#releases').toContain('before the deadline');
  expect(await tab.locator('img').count()).toBe(0);
  expect(await tab.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.viewport.width);
});

test("the record's figures fit a phone", async () => {
  const live = await openPage();
  live.show(TUESDAY);
  const { tab, text } = await visit(live, PHONE);
  await tab.click('#more summary');
  await text('#details').toContain('Direction right');
  const held = tab.locator('#details p', { hasText: /^Held/ }).locator('span');
  const shares = Object.values(model.record.range.coverage).map((share) => `${(100 * share).toFixed(1)}%`);
  expect(await held.allTextContents()).toEqual(['Held', ...shares]);
  const { x, width } = await held.last().boundingBox();
  expect(x + width).toBeLessThan(PHONE.viewport.width);
});

test('a model without levels says so, and still sizes a stop', async () => {
  const live = await openPage();
  const { close } = live.show(TUESDAY, {
    model: { ...model, range: undefined, record: undefined },
    spread: 0,
  });
  const { tab, text } = await visit(live);
  await text('#record').toContain('no record on unseen candles');
  expect(await tab.isVisible('#no-levels')).toBe(true);
  await tab.fill('#stop', (close - 8).toFixed(2));
  await text('#stop-note').toBe('chance unknown');
  await text('#size').toBe('0.12 lots');
});

test('progress shows until the first forecast, and each alert is one notification', async () => {
  const live = await openPage({ alerts: true });
  const record = (tab) =>
    tab.addInitScript(() => {
      const made = (window.made = []);
      window.Notification = Object.assign(
        function (title, { body }) {
          made.push([title, body]);
        },
        { permission: 'granted', requestPermission: async () => 'granted' },
      );
    });
  const { tab, text } = await visit(live, undefined, record);
  live.page.progress({ task: 'Downloading', fraction: 0.425 });
  await text('#banner').toContain('Downloading: 42%');
  const alert = (id) => live.page.alert({ id, kind: 'touch', text: `${id} ${MARKUP}`, expires: Infinity });
  alert('before');
  live.page.progress(undefined);
  await text('#badges').toBe('Waiting');
  await tab.click('#notify');
  await text('#notify').toBe('Alerts on');
  alert('after');
  live.show(TUESDAY);
  await text('#badges').toBe('Live');
  expect(await tab.evaluate(() => window.made)).toEqual([['Golddigger: touch', `after ${MARKUP}`]]);
});
