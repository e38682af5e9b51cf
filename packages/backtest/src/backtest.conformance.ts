import { readCandles } from '@golddigger/candles';
import { SIGNIFICANCE_LEVEL } from '@golddigger/forecast';
import { referencePath } from '@golddigger/testing';
import { beforeAll, describe, expect, it } from 'vitest';
import { randomWalk } from './candles.fixture.js';
import { renderReport, runBacktest } from './index.js';

describe('on real m15 gold', () => {
  const options = { timeframe: 'm15', spread: 0.4 };
  let candles, result;
  beforeAll(async () => {
    ({ candles } = await readCandles(referencePath('data', 'xauusd-m15-bid-2024-01-01-2026-03-11.csv')));
    result = await runBacktest(candles, options);
  });

  it('the range forecast beats scaled ATR and keeps its promises', () => {
    const { r2, atrR2, pinballRatio, coverage } = result.record.range;
    expect(r2 - atrR2).toBeGreaterThanOrEqual(0.15);
    expect(pinballRatio).toBeLessThanOrEqual(0.95);
    for (const levels of [coverage, result.sideCoverage.up, result.sideCoverage.down])
      for (const [promised, held] of Object.entries(levels))
        expect(Math.abs(held - promised)).toBeLessThan(0.02);
  });

  it('the levels hold for every deadline, and the odds of a trade within 1.5 points', () => {
    expect(result.horizons.map(({ coverage }) => Math.abs(coverage['0.95'] - 0.95) < 0.02)).toEqual(
      new Array(7).fill(true),
    );
    expect(result.odds.meanError).toBeLessThan(0.015);
    expect(result.odds.worstError).toBeLessThan(0.05);
  });

  it('direction shows no edge, as it would if the future leaked', () => {
    expect(result.record.edge).toBe(false);
    expect(Math.abs(result.record.direction.skill)).toBeLessThan(0.02);
  });

  it('a shorter file gives the same forecasts and trades', async () => {
    const { forecasts, trades } = await runBacktest(candles.slice(0, 9000), options);
    expect(forecasts).toEqual(result.forecasts.slice(0, 8500));
    expect(trades).toEqual(result.trades.slice(0, trades.length));
    expect(trades.length).toBeGreaterThan(1000);
  });

  it('the report stays under 4 MB', () => {
    expect(renderReport(result).length).toBeLessThan(4e6);
  });
});

it('on 100 random walks, edge is true no more often than its level', async () => {
  let edges = 0;
  for (let seed = 1; seed <= 100; seed++)
    edges += Number(
      (await runBacktest(randomWalk(1500, seed), { timeframe: 'h1', spread: 0.4 })).record.edge,
    );
  console.log(`Edges on 100 random walks: ${edges}`);
  expect(edges).toBeLessThanOrEqual(100 * SIGNIFICANCE_LEVEL);
});
