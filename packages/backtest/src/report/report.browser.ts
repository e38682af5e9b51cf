import { pathToFileURL } from 'node:url';
import { appSandbox } from '@golddigger/testing';
import { launchChromium } from '@golddigger/testing/chromium';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { randomWalk } from '../candles.fixture.js';
import { renderReport, runBacktest } from '../index.js';
import { countPixels } from './pixels.fixture.js';

const TITLE = `<img src=x onerror="document.title='run'"> & ${'long'.repeat(30)}.csv`;
const SCREENS = {
  laptop: { viewport: { width: 1366, height: 768 } },
  phone: { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true, colorScheme: 'dark' },
};
const PATIENT = { timeout: 30_000 };
const box = appSandbox();
let browser, backtest;

beforeAll(async () => {
  const options = { timeframe: 'h1', spread: 0.4, synthetic: true };
  backtest = await runBacktest(randomWalk(2000), options);
  box.write('report.html', renderReport(backtest, { title: TITLE }));
  box.write('idle.html', renderReport(await runBacktest(randomWalk(604), { ...options, spread: 500 })));
  browser = await launchChromium();
});
afterAll(async () => {
  await browser?.close();
  box.remove();
});

/** The test fails if the page requests anything but itself, or reports any error, a blocked request included. */
async function open(file, screen) {
  const context = await browser.newContext({ ...screen, offline: true });
  const page = await context.newPage();
  const url = pathToFileURL(box.path(file)).href;
  const [requests, errors] = [[], []];
  context.on('request', (request) => requests.push(request.url()));
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  onTestFinished(async () => {
    await context.close();
    expect({ requests, errors }).toEqual({ requests: [url], errors: [] });
  });
  await page.goto(url);
  const pixels = (chart, colour) => expect.poll(() => page.evaluate(countPixels, [chart, colour]), PATIENT);
  return { page, pixels, text: (selector) => page.locator(selector).innerText() };
}

describe.each(Object.entries(SCREENS))('on a %s', (_, screen) => {
  it('opens with the verdict, fits the width, and shows the file name as text', async () => {
    const { page, text } = await open('report.html', screen);
    expect(await text('h1')).toMatch(/^No edge/);
    expect((await page.locator('h1').boundingBox()).y).toBeLessThan(60);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(screen.viewport.width);
    expect([await text('bdi'), await page.title()]).toEqual([TITLE, `Synthetic backtest: ${TITLE}`]);
    expect(await page.locator('footer a').getAttribute('href')).toBe('https://www.tradingview.com/');
  });

  it('draws candles, levels, trades and equity, and hides a layer on request', async () => {
    const { page, pixels } = await open('report.html', screen);
    for (const colour of ['candle', 'level-50', 'level-80', 'level-95', 'good'])
      await pixels('price-chart', colour).toBeGreaterThan(20);
    for (const colour of ['model', 'random-band']) await pixels('equity-chart', colour).toBeGreaterThan(20);
    await page.uncheck('#show-trades');
    await pixels('price-chart', 'good').toBe(0);
  });

  it('goes to the worst trade, and reads out the candle under the pointer', async () => {
    const { page, text } = await open('report.html', screen);
    await page.click('#worst');
    const worst = Math.min(...backtest.trades.map(({ net }) => net));
    expect(await text('#trade-readout')).toContain(`net ${worst.toFixed(2)}`);

    const before = await text('#candle-readout');
    await page.locator('#price-chart')[screen.hasTouch ? 'tap' : 'hover']({ position: { x: 40, y: 100 } });
    await expect.poll(() => text('#candle-readout'), PATIENT).not.toBe(before);
    const time = Date.parse(`${(await text('#candle-readout')).slice(0, 16)}Z`);
    const { range } = backtest.forecasts.find(({ timestamp }) => timestamp === time);
    expect(await text('#down-readout')).toContain(`${range.down['0.95'].toFixed(2)} (95%)`);
  });
});

it('goes to a chosen day', async () => {
  const { page, text } = await open('report.html', SCREENS.laptop);
  await page.fill('#day', '2024-03-05');
  expect(await text('#candle-readout')).toContain('2024-03-05 00:00');
});

it('shows a backtest with no trades', async () => {
  const { page, pixels, text } = await open('idle.html', SCREENS.laptop);
  await pixels('price-chart', 'level-50').toBeGreaterThan(20);
  expect([await text('#model-readout'), await page.isVisible('#worst')]).toEqual(['0.00', false]);
});
