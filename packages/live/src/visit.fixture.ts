import { launchChromium } from '@golddigger/testing/chromium';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';

export const PHONE = {
  viewport: { width: 360, height: 740 },
  isMobile: true,
  hasTouch: true,
  colorScheme: 'dark',
};
let browser;
beforeAll(async () => (browser = await launchChromium()));
afterAll(() => browser?.close());

/** The test fails if the page is loaded twice, asks another origin for anything, or throws. */
export async function visit(
  { page: { url } },
  screen = { viewport: { width: 1366, height: 768 } },
  prepare?,
) {
  const context = await browser.newContext({ ...screen, timezoneId: 'Asia/Tokyo' });
  const tab = await context.newPage();
  const [requests, errors] = [[], []];
  context.on('request', (request) => requests.push(request.url()));
  tab.on('pageerror', (error) => errors.push(error.message));
  tab.on('console', (message) => /Security Policy/.test(message.text()) && errors.push(message.text()));
  onTestFinished(async () => {
    await context.close();
    expect([errors, requests.filter((asked) => asked === url || !asked.startsWith(url))]).toEqual([
      [],
      [url],
    ]);
  });
  await prepare?.(tab);
  await tab.goto(url);
  const text = (selector) => expect.poll(() => tab.locator(selector).textContent(), { timeout: 30_000 });
  return { tab, text };
}
