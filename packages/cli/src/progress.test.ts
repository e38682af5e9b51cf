import { stripVTControlCharacters } from 'node:util';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { ProgressDisplay } from './progress.js';

beforeEach(() => void vi.useFakeTimers().stubEnv('TERM', 'xterm'));
afterEach(() => void vi.useRealTimers().unstubAllEnvs());

function screen(isTTY) {
  const written = [];
  return {
    written,
    display: new ProgressDisplay({ isTTY, columns: 0, rows: 0, write: (text) => written.push(text) }),
  };
}

test('off a terminal, prints a plain line at each interval until stopped', () => {
  const { written, display } = screen(false);
  const progress = display.start('h1', { intervalSeconds: 60 });
  progress.update(0);
  vi.advanceTimersByTime(59_999);
  progress.update(0.25, 'trial 5');
  expect(written).toEqual([]);
  vi.advanceTimersByTime(1);
  progress.stop();
  vi.advanceTimersByTime(600_000);
  expect(written).toEqual(['h1: 25%, 1m 00s elapsed, about 3m 00s remaining, trial 5\n']);
});

test('resumed work does not count towards the pace', () => {
  const { written, display } = screen(false);
  const progress = display.start('h1', { intervalSeconds: 10 });
  progress.update(0.5);
  progress.update(0.6);
  vi.advanceTimersByTime(10_000);
  expect(written[0]).toContain('about 40s remaining');
});

test('on a terminal, even one of unknown size, shows a bar for each job and redraws them below other text', () => {
  const { written, display } = screen(true);
  const [first, second] = [display.start('m15'), display.start('h1')];
  first.update(0);
  vi.advanceTimersByTime(10_000);
  first.update(0.5);
  second.update(undefined, 'reading');
  display.above(() => (written.length = 0));
  expect(stripVTControlCharacters(written.join(''))).toBe(
    'm15 [==========          ] 50%, 10s elapsed, about 10s remaining\nh1: 10s elapsed, reading\n',
  );
});
