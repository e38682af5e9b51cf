import {
  levelsAlong,
  rangeUntil,
  type Levels,
  type RangeForecast,
  type Reach,
} from '@golddigger/forecast/range';
import type { Box, View } from '../src/page-state.js';
import { fill, make, recall, remember } from './dom.js';
import { spanOf } from './times.js';

/** The levels until the chosen deadline. */
export interface Answer {
  deadline: number;
  /** From the last candle to the one that holds the deadline. Absent if the model has no levels. */
  box?: Box;
  reach?: Reach;
  /** The levels until the end of each candle on the way, and all else that is known. Old models give neither. */
  steps?: Pick<Box, 'up' | 'down'>[];
  forecast?: RangeForecast;
}

const listed = (levels: Levels): number[] => [levels['0.5'], levels['0.8'], levels['0.95']];

/** The trader's deadline. A button such as the day's close moves on with the candles; a time from the chart stays. */
export class DeadlineChooser {
  private view?: View;
  private along: ReturnType<typeof levelsAlong> = [];
  /** A button's key, or a time. Empty for the model's own horizon. */
  private chosen = recall('deadline');

  constructor(private readonly onChange: (isButton: boolean) => void) {}

  answer(view: View): Answer {
    const { outlook, latest, choices, boxes, candles } = view;
    if (view !== this.view) this.along = outlook ? levelsAlong(outlook) : [];
    this.view = view;
    const index = candles.length - 1;
    const own = {
      deadline: latest.exitBy,
      box: boxes.findLast((box) => box.index === index),
      reach: latest.reach,
    };
    const button = choices.find(({ key }) => key === this.chosen);
    const time = button?.time ?? Number(this.chosen);
    // A time from the chart is a candle's end. One that is remembered from other candles may precede all trading.
    const isAhead = outlook && (button || (time >= this.along[0]?.time && time <= outlook.deadline));
    this.showButtons(view, isAhead ? this.chosen : '');
    if (!outlook || (!isAhead && latest.exitBy > outlook.deadline)) return own;

    const forecast = rangeUntil(outlook, isAhead ? time : latest.exitBy);
    const { deadline, range, reach } = forecast;
    const ranges = [...this.along.filter((step) => step.time < deadline).map((step) => step.range), range];
    const steps = ranges.map(({ up, down }) => ({ up: listed(up), down: listed(down) }));
    return {
      deadline,
      reach,
      steps,
      forecast,
      box: { index, length: steps.length, ...steps[steps.length - 1] },
    };
  }

  /** Chooses the end of the coming candle at this place on the chart, or of the nearest that has levels. */
  chooseAt(logical: number): void {
    if (!this.view || this.along.length === 0) return;
    const ahead = Math.round(logical) - this.view.candles.length;
    this.choose(`${this.along[Math.max(0, Math.min(this.along.length - 1, ahead))].time}`, false);
  }

  private choose(key: string, isButton: boolean): void {
    if (key === this.chosen && !isButton) return;
    remember('deadline', (this.chosen = key));
    this.onChange(isButton);
  }

  private showButtons({ choices, outlook, duration, boxes }: View, pressed: string): void {
    const usual = { key: '', label: spanOf(duration * (boxes.at(-1)?.length ?? 0)) };
    const buttons = (outlook ? [usual, ...choices] : []).map(({ key, label }) => {
      const button = make('button', '', label);
      button.dataset.until = key;
      button.ariaPressed = String(key === pressed);
      button.onclick = () => this.choose(key, true);
      return button;
    });
    fill('deadlines', ...buttons);
  }
}
