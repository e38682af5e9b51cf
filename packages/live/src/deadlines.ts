import { HOUR, MINUTE, timeframeDuration } from '@golddigger/candles';
import { deadlineOf, rangeOutlook, whyNoRange, type Outlook, type RangeOptions } from '@golddigger/forecast';
import type { Choice, View } from './page-state.js';
import type { PageUpdate } from './update.js';

const USUAL = { '4h': '4 h', day: "Day's close", '1d': '1 day', week: "Week's close" };

/** What the page needs to answer for any deadline, or else why this model cannot. */
export function outlookOf(update: PageUpdate): Pick<View, 'outlook' | 'choices' | 'whyOneDeadline'> {
  const { model, candles, instrument, calendar } = update;
  const whyOneDeadline = whyNoRange(model);
  if (whyOneDeadline) return { choices: [], whyOneDeadline };
  // A bare list of names cannot tell the model what kind of release each is.
  const whole = calendar && 'complete' in calendar ? (calendar as RangeOptions['calendar']) : undefined;
  try {
    const outlook = rangeOutlook(model, candles, { instrument, calendar: whole, anyPrice: true });
    return { outlook, choices: choicesOf(update, outlook) };
  } catch (error) {
    return { choices: [], whyOneDeadline: (error as Error).message };
  }
}

/** The usual deadlines, and those that the run was asked for. */
function choicesOf({ model, instrument, until = [] }: PageUpdate, { from, deadline }: Outlook): Choice[] {
  const isLong = (key: string): boolean =>
    key !== '4h' || model.horizon * timeframeDuration(model.timeframe) < 4 * HOUR;
  const labels = new Map<string, string>(Object.entries(USUAL).filter(([key]) => isLong(key)));
  for (const asked of until)
    if (!labels.has(`${asked}`)) labels.set(`${asked}`, typeof asked === 'string' ? asked : 'As asked');
  return [...labels]
    .map(([key, label]) => {
      const asked = until.find((other) => `${other}` === key) ?? key;
      return { key, label, time: deadlineOf(model, asked, { from, instrument }) };
    })
    .filter(({ time }) => time >= from + MINUTE && time <= deadline);
}
