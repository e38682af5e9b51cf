import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DateTime } from 'luxon';
import { onTestFinished } from 'vitest';
import { readCandles } from './index.js';

export const HEADER = 'timestamp,open,high,low,close,volume';
export const utc = (text) => Date.parse(`${text}Z`);

/** A path in a folder that goes when the test ends. */
export function scratchPath(name = 'candles.csv') {
  const folder = mkdtempSync(join(tmpdir(), 'candles-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return join(folder, name);
}

export function scratchFile(content, name) {
  const path = scratchPath(name);
  writeFileSync(path, Array.isArray(content) ? content.join('\n') : content);
  return path;
}

export const readText = (content, options = {}) => readCandles(scratchFile(content, options.name), options);

/** Writes a time as the clock of a zone shows it, by luxon alone. */
export function onClock(time, zone, format = 'yyyy-MM-dd HH:mm') {
  const date = DateTime.fromMillis(time, {
    zone: zone === 'broker' ? 'America/New_York' : zone,
    locale: 'en-US',
  });
  return (zone === 'broker' ? date.toUTC(date.offset + 7 * 60) : date).toFormat(format);
}

/** The lines of a plain export, with each time spelled by `spell`. */
export function exportLines(candles, spell, header = HEADER) {
  return [
    header,
    ...[...candles].map((c) => [spell(c.timestamp), c.open, c.high, c.low, c.close, c.volume].join()),
  ];
}
