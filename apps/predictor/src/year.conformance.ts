import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { createServer } from 'node:http';
import { createInterface } from 'node:readline';
import { runBacktest } from '@golddigger/backtest';
import { DAY, HOUR, readNativeCandles, WEEK } from '@golddigger/candles';
import { readLoggedForecasts, readModel, RunningScore } from '@golddigger/forecast';
import { appSandbox, referencePath, seededRandom } from '@golddigger/testing';
import { expect, onTestFinished, test } from 'vitest';

const truth = referencePath('data', 'xauusd-m15-bid-2024-01-01-2026-03-11.csv');
const [START, END] = ['2025-03-10T09:05Z', '2026-03-10T09:05Z'].map(Date.parse);
/** The last life is left alone from here on, to show its memory over months. */
const CALM_FROM = END - 130 * DAY;

test(
  'a year of real m15 with outages, full disks and kills loses nothing, and holds its promise',
  async () => {
    const box = appSandbox();
    const alerts = [];
    const inbox = createServer(async (request, response) => {
      alerts.push(JSON.parse(Buffer.concat(await request.toArray()).toString() || '{}'));
      response.end();
    });
    await once(inbox.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => (box.remove(), inbox.close().closeAllConnections()));

    const { uniform } = seededRandom(1);
    const spells = (count, longest) =>
      Array.from({ length: count }, () => START + DAY + uniform() * (END - START - 5 * DAY)).map((from) => [
        from,
        from + uniform() * longest,
      ]);
    const scene = {
      ...{ truth, end: END, outages: spells(12, 9 * HOUR), fullDisks: spells(6, 3 * DAY) },
      ...{ address: `http://127.0.0.1:${inbox.address().port}`, prices: [3500, 4000, 9000] },
    };
    const [kills, warnings] = [{ all: 0, duringFits: 0 }, []];
    let [time, weights, score, hadModel] = [START, [], undefined, false];
    while (!score) {
      const life = box.run(new URL('year.fixture.js', import.meta.url), [
        JSON.stringify({ ...scene, start: time }),
      ]);
      const kill = (afterMs) => setTimeout(() => life.child.kill('SIGKILL'), afterMs * uniform());
      const killAt = time + 40 * DAY * uniform();
      let timer;
      weights = [];
      for await (const line of createInterface(life.child.stdout)) {
        const report = JSON.parse(line);
        ({ time, score } = report);
        if (report.megabytes) weights.push(report.megabytes);
        if (report.warning) warnings.push(report.warning);
        if (timer || time > CALM_FROM) continue;
        if (report.isFitting && uniform() < 0.5) timer = (kills.duringFits++, kill(1500));
        else if (time > killAt) timer = kill(100);
      }
      const { code, stderr } = await life;
      expect([code, stderr]).toEqual([score ? 0 : null, '']);
      hadModel ||= existsSync(box.path('Models/gold_digger_m15.auto.dat'));
      if (hadModel) await readModel(box.path('Models/gold_digger_m15.auto.dat'));
      // It comes back within the next day or two, or once after a week.
      if (!score) time += ++kills.all === 4 ? WEEK : DAY * (1 + uniform());
    }

    const candles = await readNativeCandles(truth);
    const stored = await readNativeCandles(box.path('Data/xauusd-m15-bid.csv'));
    const [{ forecasts }] = await readLoggedForecasts(box.path('Data/forecasts.csv'));
    const year = candles.between(forecasts[0].timestamp, END - 5 * 60_000 - 1);
    const walk = await runBacktest(candles.between(stored.timestamp[0], END), {
      timeframe: 'm15',
      instrument: 'xauusd',
      spread: 0.4,
      maxSamples: 200,
    });
    const walked = new RunningScore({ instrument: 'xauusd', timeframe: 'm15' });
    for (const forecast of walk.forecasts) if (forecast.timestamp >= year.timestamp[0]) walked.add(forecast);
    walked.settle(candles);
    const kinds = Object.fromEntries(
      alerts.map(({ kind }) => [kind, alerts.filter((alert) => alert.kind === kind).length]),
    );
    const backtested = Object.values(walked.summary().range.coverage);
    console.log({
      kills,
      forecasts: forecasts.length,
      kinds,
      perWeek: alerts.length / 52,
      coverage: score.range.coverage,
      backtested,
      weights: weights.map((mb) => mb.toFixed(1)).join(' '),
    });

    expect(Math.min(kills.all - kills.duringFits, kills.duringFits)).toBeGreaterThan(1);
    expect(warnings.join()).toMatch(/no space left/);
    expect(year.timestamp[0]).toBeLessThan(START + 2 * WEEK);
    expect([...stored]).toEqual([...candles.between(stored.timestamp[0], year.timestamp.at(-1) + 1)]);
    expect(forecasts.map(({ timestamp }) => timestamp)).toEqual([...year.timestamp]);
    expect(warnings.filter((warning) => warning.includes('has seen what followed'))).toEqual([]);
    expect(score.scored / year.length).toBeGreaterThan(0.995);
    Object.values(score.range.coverage).forEach((share, i) =>
      expect(Math.abs(share - backtested[i])).toBeLessThan(0.01),
    );
    // Two months, both after this life's first refit. Each refit adds under 1 MB, as the model grows with its history.
    expect(Math.min(...weights.slice(-4)) - Math.min(...weights.slice(-12, -8))).toBeLessThan(3);
    expect(readdirSync(box.path('Data')).filter((name) => name.includes('alerts'))).toHaveLength(1);
    expect(readdirSync(box.path('Models'))).toEqual([
      'gold_digger_m15.auto.dat',
      'gold_digger_m15.auto.previous.dat',
    ]);

    const ids = alerts.filter(({ kind }) => kind === 'release' || kind === 'touch').map(({ id }) => id);
    expect(new Set(ids).size).toBe(ids.length);
    expect(kinds.touch).toBe(2);
    expect(kinds.release).toBeGreaterThan(20);
    expect(kinds.model).toBeGreaterThan(9);
  },
  0.75 * HOUR,
);
