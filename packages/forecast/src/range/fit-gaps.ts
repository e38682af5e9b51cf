import type { History } from './fit-shapes.js';
import { mapLevels, quantileLevels, type Levels } from './levels.js';
import { pacesAt, steadyPace } from './pace.js';
import type { RangeModel } from './range-model.js';

/** What gold's weekends have shown. It counts as this many `weekends`. */
const PRIOR = { share: 0.25, gap: { '0.5': 0.2, '0.8': 0.5, '0.95': 1.4 } as Levels, weekends: 10 };

/** How far the price jumps when the market opens again, measured from candle `from` on. */
export function fitGaps(history: History, from: number): Pick<RangeModel, 'gapShares' | 'gap'> {
  const [weekends, breaks] = [gapsOf(history, 'weekend', from), gapsOf(history, 'break', from)];
  const blend = ({ length }: unknown[], measured: number, prior: number): number =>
    length === 0 ? prior : (length * measured + PRIOR.weekends * prior) / (length + PRIOR.weekends);
  const shareOf = (gaps: Gap[]): number => {
    const squares = (key: keyof Gap): number => gaps.reduce((sum, gap) => sum + gap[key] ** 2, 0);
    return blend(gaps, Math.min(1, squares('gap') / squares('range')), PRIOR.share);
  };
  const measured = quantileLevels(weekends.map(({ gap }) => gap));
  return {
    gapShares: { weekend: shareOf(weekends), break: shareOf(breaks) },
    gap: mapLevels((key) => blend(weekends, measured[key], PRIOR.gap[key])),
  };
}

/** A gap and its candle's true range, both over the true range that was expected. */
type Gap = Record<'gap' | 'range', number>;

function gapsOf(history: History, closure: 'weekend' | 'break', from: number): Gap[] {
  const { candles, places, usual, multiplier, adjusted } = history;
  const gaps: Gap[] = [];
  for (let i = from; i < places.length; i++) {
    if (places[i].closure !== closure) continue;
    const pace = steadyPace(pacesAt(adjusted, i - 1));
    const gap = Math.abs(Math.log(candles.open[i + 1] / candles.close[i]));
    gaps.push({ gap: gap / (usual[i] * multiplier[i] * pace), range: adjusted[i] / pace });
  }
  return gaps;
}
