import { CandleSeries, MINUTE, syntheticCandles } from '@golddigger/candles';
import { describe, expect, test } from 'vitest';
import { ProviderError } from '../provider.js';
import { at, instantClock } from '../time.fixture.js';
import { march, replayed, watch, without } from './stream.fixture.js';

describe('on a good day', () => {
  test('it starts with the latest closed candle, then asks once for each, a minute after its close', async () => {
    const { steps, windows, requests, notices } = await watch('2025-03-04T09:37', '2025-03-04T10:10');
    expect(steps).toEqual([
      '03-04 09:15 at 03-04 09:37',
      '03-04 09:30 at 03-04 09:46',
      '03-04 09:45 at 03-04 10:01',
    ]);
    expect(windows[2]).toEqual(replayed('2025-03-04T09:45'));
    expect(requests).toHaveLength(3);
    expect(notices).toEqual([]);
  });

  test('it sleeps through the weekend on which New York changes its clocks', async () => {
    const { steps, requests, notices } = await watch('2025-03-07T22:05', '2025-03-09T22:20');
    expect(steps).toEqual(['03-07 21:45 at 03-07 22:05', '03-09 22:00 at 03-09 22:16']);
    expect(requests).toHaveLength(2);
    expect(notices).toEqual(['closed: The market is closed until 2025-03-09 22:00 UTC.']);
  });

  test('it sleeps through Good Friday, and takes its absence for no hole', async () => {
    const truth = syntheticCandles({ count: 300, from: at('2025-04-16T00:00') });
    const { steps, requests } = await watch('2025-04-17T21:05', '2025-04-20T22:20', { truth });
    expect(steps).toEqual(['04-17 20:45 at 04-17 21:05', '04-20 22:00 at 04-20 22:16']);
    expect(requests).toHaveLength(2);
  });

  test('it neither waits for nor misses the candles that a provider never has', async () => {
    const omits = (start) => new Date(start).getUTCDay() === 0;
    const days = syntheticCandles({ count: 80, timeframe: 'd1', from: at('2025-01-02T00:00') });
    const truth = CandleSeries.from([...days].filter(({ timestamp }) => !omits(timestamp)));
    const run = await watch('2025-03-08T09:00', '2025-03-11T09:00', { truth, timeframe: 'd1', omits });
    expect(run.steps).toEqual(['03-07 00:00 at 03-08 09:00', '03-10 00:00 at 03-11 00:01']);
    expect(run.requests).toHaveLength(2);
  });
});

describe('at the start', () => {
  const start = (options) => watch('2025-03-04T09:37', '2025-03-04T09:40', options);

  test('only what the known candles lack is fetched, and their last is replaced', async () => {
    const rows = [...march.between(0, at('2025-03-04T08:01'))];
    const known = CandleSeries.from(rows.with(-1, { ...rows.at(-1), close: 1 }));
    const { requests, windows } = await start({ known });
    expect(requests).toEqual([{ at: '03-04 09:37', from: '03-04 08:00' }]);
    expect(windows).toEqual([replayed('2025-03-04T09:15')]);
  });

  test('a hole in the known candles is filled', async () => {
    const known = march
      .between(0, at('2025-03-04T06:00'))
      .merge(march.between(at('2025-03-04T07:00'), Infinity));
    expect((await start({ known })).windows).toEqual([replayed('2025-03-04T09:15')]);
  });

  test('known candles that are months old cost no long download and never enter the history', async () => {
    const known = syntheticCandles({ count: 100, from: at('2024-06-03T00:00') });
    const { requests, windows } = await start({ known });
    expect(requests).toEqual([{ at: '03-04 09:37', from: '03-04 03:00' }]);
    expect(windows).toEqual([replayed('2025-03-04T09:15')]);
  });

  test('it reaches further back when the history comes out short, and says what is missing', async () => {
    const { windows, notices } = await start({
      edit: without('2025-03-04T04:00', '2025-03-04T07:00', '2026-01-01T00:00'),
    });
    expect(windows.map((window) => window.length)).toEqual([20]);
    expect(notices).toEqual([
      expect.stringMatching(/^hole: .* 12 candles .*04:00 UTC.*07:00 UTC.*across the hole/),
    ]);
  });

  test('a provider with little history gives a short step', async () => {
    const { windows, requests } = await start({ truth: march.between(at('2025-03-04T08:00'), Infinity) });
    expect(windows[0]).toHaveLength(6);
    expect(requests).toHaveLength(2);
  });

  test('`after` resumes with the next candle', async () => {
    const { steps, windows } = await start({ after: at('2025-03-04T08:45') });
    expect(steps).toEqual(['03-04 09:00 at 03-04 09:37', '03-04 09:15 at 03-04 09:37']);
    expect(windows[0]).toEqual(replayed('2025-03-04T09:00'));
  });

  test.each([{ history: 0 }, { pollMs: 0 }, { delayMs: NaN }])('%j is refused by name', async (options) => {
    await expect(start(options)).rejects.toThrow(Object.keys(options)[0]);
  });
});

describe('with candles missing', () => {
  const run = (edit) => watch('2025-03-04T09:37', '2025-03-04T12:40', { edit });

  test('a late one is polled for, and those behind it follow in order', async () => {
    const { steps, notices } = await run(without('2025-03-04T09:30', '2025-03-05T00:00', '2025-03-04T10:05'));
    expect(steps.slice(1, 3)).toEqual(['03-04 09:30 at 03-04 10:05', '03-04 09:45 at 03-04 10:05']);
    expect(notices).toEqual(['late: Waiting for Feed to publish the candle of 2025-03-04 09:30 UTC.']);
  });

  test('later ones are held back until a hole is filled', async () => {
    const { steps, windows } = await run(without('2025-03-04T09:30', '2025-03-04T09:45', '2025-03-04T10:50'));
    expect(steps.slice(1, 3)).toEqual(['03-04 09:30 at 03-04 10:50', '03-04 09:45 at 03-04 10:50']);
    expect(windows[2]).toEqual(replayed('2025-03-04T09:45'));
  });

  test('one that stays away is given up after 65 minutes, and still mends the history if it comes', async () => {
    const { steps, windows, notices } = await run(
      without('2025-03-04T09:30', '2025-03-04T09:45', '2025-03-04T11:30'),
    );
    expect(steps[1]).toBe('03-04 09:45 at 03-04 11:06');
    expect(steps.join()).not.toContain('09:30 at');
    expect(notices.map((notice) => notice.split(':')[0])).toEqual(['late', 'hole', 'hole', 'revised']);
    expect(windows.at(-1)).toEqual(replayed('2025-03-04T12:15'));
  });

  test("the week's last one is asked for only hourly once the market has long been shut", async () => {
    const edit = without('2025-03-07T21:45', '2025-03-07T22:00', '2025-03-08T20:00');
    const { steps, requests } = await watch('2025-03-07T21:50', '2025-03-09T12:00', { edit });
    expect(steps[1]).toMatch(/^03-07 21:45 at 03-08 20:/);
    expect(requests.filter(({ at }) => at.startsWith('03-08')).length).toBeLessThan(24);
  });

  test('a holiday that begins early holds nothing up', async () => {
    const truth = syntheticCandles({ count: 300, from: at('2025-05-23T00:00') });
    const edit = without('2025-05-26T17:00', '2025-05-26T22:00', '2026-01-01T00:00');
    const { steps, notices } = await watch('2025-05-26T17:05', '2025-05-26T22:20', { truth, edit });
    expect(steps).toEqual(['05-26 16:45 at 05-26 17:05', '05-26 22:00 at 05-26 22:16']);
    expect(notices.join()).not.toContain('hole');
  });
});

describe('with a feed that shows unfinished candles', () => {
  /** The feed as it stood at `reached(now)`: its last candle has the volume of the minutes so far. */
  const upTo = (reached) => (_, now) =>
    [...march.between(at('2025-03-03T00:00'), reached(now))].map((candle) => {
      const minutes = (reached(now) - candle.timestamp) / MINUTE;
      return minutes < 15 ? { ...candle, volume: minutes } : candle;
    });

  test('a closed candle that stalled half built is not used until the next one shows', async () => {
    const edit = upTo((now) => (now < at('2025-03-04T10:20') ? Math.min(now, at('2025-03-04T09:40')) : now));
    const { steps, windows } = await watch('2025-03-04T09:37', '2025-03-04T10:25', { edit });
    expect(steps[1]).toBe('03-04 09:30 at 03-04 10:20');
    expect(windows[1]).toEqual(replayed('2025-03-04T09:30'));
  });

  test('a feed that is behind from the start is found out', async () => {
    const { windows } = await watch('2025-03-04T09:37', '2025-03-04T10:25', {
      edit: upTo((now) => now - 30 * MINUTE),
    });
    expect(windows).toEqual(['09:00', '09:15', '09:30'].map((time) => replayed(`2025-03-04T${time}`)));
  });

  test("the week's last candle, which has no successor, comes once the market has been shut for 65 minutes", async () => {
    const { steps } = await watch('2025-03-07T21:50', '2025-03-08T12:00', { edit: upTo((now) => now) });
    expect(steps).toEqual(['03-07 21:30 at 03-07 21:50', '03-07 21:45 at 03-07 23:05']);
  });
});

describe('when the provider fails', () => {
  const failing = (error, until) => (candles, now) => {
    if (now > at('2025-03-04T09:40') && now < at(until)) throw error;
    return candles;
  };
  const run = (edit) => watch('2025-03-04T09:37', '2025-03-04T10:50', { edit });

  test('it backs off to five minutes, says so once, and catches up', async () => {
    const { requests, steps, notices } = await run(
      failing(new ProviderError('blocked', 'No entry.'), '2025-03-04T10:02'),
    );
    expect(requests.slice(1, 7).map(({ at }) => at.slice(6))).toEqual([
      '09:46',
      '09:47',
      '09:49',
      '09:53',
      '09:58',
      '10:03',
    ]);
    expect(steps.slice(1, 3)).toEqual(['03-04 09:30 at 03-04 10:03', '03-04 09:45 at 03-04 10:03']);
    expect(notices).toEqual([
      'failure: No entry. Next try at 2025-03-04 09:47 UTC.',
      'recovered: Feed answers again.',
    ]);
  });

  test('it waits out a limit', async () => {
    const limit = new ProviderError('rate-limited', 'Enough.', { retryAfterMs: 60 * MINUTE });
    const { requests } = await run(failing(limit, '2025-03-04T10:02'));
    expect(requests.map(({ at }) => at.slice(6))).toEqual(['09:37', '09:46', '10:46']);
  });

  test('it ends on a refusal of its first request', async () => {
    const edit = failing(new ProviderError('refused', 'Bad key.'), '2025-03-05T00:00');
    await expect(watch('2025-03-04T09:41', '2025-03-04T10:50', { edit })).rejects.toThrow('Bad key.');
  });

  test('once a request has worked, it warns of a refusal and tries again', async () => {
    const { steps, notices } = await run(
      failing(new ProviderError('refused', 'Bad key.'), '2025-03-04T09:47'),
    );
    expect(steps[1]).toBe('03-04 09:30 at 03-04 09:47');
    expect(notices).toEqual([
      'failure: Bad key. Next try at 2025-03-04 09:47 UTC.',
      'recovered: Feed answers again.',
    ]);
  });
});

describe('when the clock jumps', () => {
  function jumping(when, by, end) {
    const clock = instantClock(at('2025-03-04T09:37'), at(end));
    const sleep = clock.sleep;
    clock.sleep = async (ms) => {
      await sleep(ms);
      if (clock.time >= at(when)) [clock.time, by] = [clock.time + by, 0];
    };
    return clock;
  }

  test('forward, as after a suspension, it catches up at once', async () => {
    const { steps } = await watch('', '', {
      clock: jumping('2025-03-04T09:38', 30 * MINUTE, '2025-03-04T10:10'),
    });
    expect(steps.slice(1)).toEqual(['03-04 09:30 at 03-04 10:08', '03-04 09:45 at 03-04 10:08']);
  });

  test('back by a year before any candle was found, it starts at the corrected time', async () => {
    const clock = instantClock(at('2026-03-04T09:37'), at('2025-03-04T09:40'));
    const sleep = clock.sleep;
    clock.sleep = (ms) => {
      if (clock.sleeps.length === 0) clock.time = at('2025-03-04T09:37');
      return sleep(ms);
    };
    expect((await watch('', '', { clock })).steps).toEqual(['03-04 09:15 at 03-04 09:38']);
  });

  test('back, it repeats nothing', async () => {
    const { steps } = await watch('', '', {
      clock: jumping('2025-03-04T09:50', -120 * MINUTE, '2025-03-04T10:10'),
    });
    expect(steps.map((step) => step.slice(6, 11))).toEqual(['09:15', '09:30', '09:45']);
  });
});
