import { clockOf } from '../clock.js';
import { DAY, HOUR, MINUTE } from '../time-units.js';
import { minuteOfWeek } from '../time.js';
import { timeframeDuration } from '../timeframe.js';
import { gridCalendar } from './calendar.js';
import { followsClock, slotsOf, type CandleGrid } from './grid.js';

/** One candle that the series could have had. */
interface Chance {
  start: number;
  expected: boolean;
  present: boolean;
}

/** A time of the week is the vendor's habit if the market's hours were wrong about it this often. */
const HABIT = { times: 3, share: 0.8 };
/** Habits must explain this share of all surprises. In a thin market a few arise by chance. */
const EXPLAINED = 0.25;
/** Hours of the day in which no candle ever starts are an exchange's night, if they are this long and this often seen. */
const NIGHT = { length: 4 * HOUR, times: 2 };
/** A longer pause is an outage, and tells nothing of the week. */
const LONGEST_PAUSE = 4 * DAY;

/** The grid with a `week` of its own, if the candles depart from the market's hours at the same times each week. */
export function withOwnWeek(grid: CandleGrid, times: Readonly<Float64Array>, instrument: string): CandleGrid {
  const chances = chancesOf(grid, times, instrument);
  const surprises = chances.filter(({ expected, present }) => expected !== present).length;
  if (surprises < HABIT.times) return grid;
  const isFixed = followsClock(grid.timeframe) || grid.stampedIn;
  const best = (isFixed ? [grid.clock] : ['broker', 'UTC', 'Europe/London'])
    .map((clock) => weekOn({ ...grid, clock }, chances))
    .reduce((a, b) => (b.misses < a.misses ? b : a));
  const helps = best.habits >= EXPLAINED * surprises && best.misses < surprises;
  return helps && best.grid.week?.length ? best.grid : grid;
}

function chancesOf(grid: CandleGrid, times: Readonly<Float64Array>, instrument: string): Chance[] {
  const calendar = gridCalendar(grid, instrument, { holidays: false });
  const { slotOf, startOf } = slotsOf(grid);
  const chances: Chance[] = [];
  for (let i = 1; i < times.length; i++) {
    const last = slotOf(times[i]);
    for (
      let slot = times[i] - times[i - 1] > LONGEST_PAUSE ? last : slotOf(times[i - 1]) + 1;
      slot <= last;
      slot++
    ) {
      const [start, present] = [startOf(slot), slot === last];
      if (present || !calendar.holiday(start))
        chances.push({ start, present, expected: calendar.trades(start) });
    }
  }
  return chances;
}

function weekOn(grid: CandleGrid, chances: Chance[]): { grid: CandleGrid; habits: number; misses: number } {
  const clock = clockOf(grid.clock);
  const minutes = timeframeDuration(grid.timeframe) / MINUTE;
  const tallies = Array.from({ length: (7 * DAY) / MINUTE / minutes }, () => ({
    all: 0,
    present: 0,
    expected: 0,
    wrong: 0,
  }));
  for (const { start, present, expected } of chances) {
    const tally = tallies[Math.floor(minuteOfWeek(start + clock(start)) / minutes)];
    tally.all++;
    tally.present += Number(present);
    tally.expected += Number(expected);
    tally.wrong += Number(present !== expected);
  }
  const isNight = followsClock(grid.timeframe) ? [] : nightOf(tallies, NIGHT.length / MINUTE / minutes);
  const week: [number, number][] = [];
  let [habits, misses] = [0, 0];
  tallies.forEach(({ all, present, expected, wrong }, k) => {
    const atNight = isNight[k % isNight.length];
    const isHabit = atNight || (wrong >= HABIT.times && wrong >= HABIT.share * all);
    // Where the market's hours change with the season on this clock, the candles decide too.
    const seen = isHabit || (expected > 0 && expected < all) ? present : expected;
    // In a series of less than a week, the days that it lacks are taken to be like the others, but for the weekend.
    const isWeekday = k >= tallies.length / 7 && k < (6 * tallies.length) / 7;
    const isOpen = !atNight && (all > 0 ? 2 * seen >= all : isWeekday || !isNight.includes(true));
    habits += isHabit ? wrong : 0;
    misses += isOpen ? all - present : present;
    const last = week.at(-1);
    if (isOpen && last?.[1] === k * minutes) last[1] += minutes;
    else if (isOpen) week.push([k * minutes, (k + 1) * minutes]);
  });
  return { grid: { ...grid, week }, habits, misses };
}

/** For each candle of the day, whether it lies in a run of at least `shortest` that the market has and the series never. */
function nightOf(tallies: { present: number; expected: number }[], shortest: number): boolean[] {
  const perDay = tallies.length / 7;
  const days = Array.from({ length: perDay }, (_, k) =>
    [0, 1, 2, 3, 4, 5, 6].map((day) => tallies[day * perDay + k]),
  );
  const traded = days.flatMap((week, k) => (week.some(({ present }) => present > 0) ? k : []));
  const night = days.map(() => false);
  traded.forEach((last, i) => {
    const length = (traded[i + 1] ?? traded[0] + perDay) - last - 1;
    const run = Array.from({ length }, (_, k) => (last + 1 + k) % perDay);
    const missed = run.flatMap((k) => days[k]).reduce((sum, { expected }) => sum + expected, 0);
    if (length >= shortest && missed > (NIGHT.times - 0.5) * length) for (const k of run) night[k] = true;
  });
  return night;
}
