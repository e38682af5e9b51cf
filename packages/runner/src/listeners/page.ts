import type { FeedState, LivePage } from '@golddigger/live';
import type { Notice } from '@golddigger/providers';
import type { Listener } from '../run/listener.js';
import { withEarlier, type ScoreListener } from './score.js';

const FEED_STATES: Partial<Record<Notice['kind'], FeedState>> = {
  late: 'late',
  failure: 'failing',
  recovered: 'working',
};

/** Shows each forecast on a page of `serveLivePage`. `scores` must come before it among the listeners. */
export function pageListener(page: LivePage, scores: ScoreListener): Listener {
  return {
    progress: (progress) => page.progress(progress),
    forecast(event, { instrument, questions: { until, stop, target } }) {
      const { forecast, json, model, grid, calendar, spread, warnings } = event;
      const { score } = scores;
      if (!score) throw new Error('The score listener must come before the page listener.');
      page.show({
        ...{ forecast, json, model, grid, calendar, spread, instrument, score, until },
        trade: stop === undefined || target === undefined ? undefined : { stop, target },
        candles: withEarlier(event),
        warnings: warnings.filter(({ kind }) => kind !== 'synthetic').map(({ message }) => message),
      });
    },
    notice({ kind }) {
      const state = FEED_STATES[kind];
      if (state) page.feed(state);
    },
  };
}
