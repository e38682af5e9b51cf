import { canvasLayer, colour, LevelsOverlay } from '@golddigger/charts';
import { labelStarts } from '../src/labels.js';
import type { Box, View } from '../src/page-state.js';
import type { Answer } from './deadline.js';

/** The colour of a side of a scored forecast, by how many of its three levels were passed. */
const TONES = ['held', 'held', 'broke-80', 'bad'];
/** The height of each of the two rows of results at the foot of the chart. */
const ROW = 9;

/** Draws the current levels, the past ones with their results, and the releases and weekends. */
export class LiveOverlay extends LevelsOverlay {
  private view?: View;
  private answer?: Answer;
  private expired = false;
  private tiles: Box[] = [];
  private tiled = new Set<number>();
  private pointed?: Box;
  /** Called whenever the chart is drawn. */
  onDraw?: () => void;

  protected readonly views = [
    canvasLayer('bottom', (context) => this.drawBoxes(context)),
    canvasLayer('normal', (context) => {
      this.drawResults(context);
      this.drawReleases(context);
      this.onDraw?.();
    }),
    canvasLayer('top', (context) => this.pointed && this.outlineBox(context, this.pointed)),
  ];

  /** Past forecasts are laid end to end, starting from one that is already drawn so that they stay in place. */
  showPast(view: View): void {
    const timeOf = ({ index }: Box): number => view.candles[index][0];
    const last = view.candles.length - 1;
    const start = view.boxes.findIndex((box) => this.tiled.has(timeOf(box)));
    let free = 0;
    this.tiles = view.boxes.slice(Math.max(0, start)).flatMap((box) => {
      if (box.index < free || box.index === last) return [];
      free = box.index + box.length;
      return { ...box, length: Math.min(box.length, last - box.index) };
    });
    this.tiled = new Set(this.tiles.map(timeOf));
    this.view = view;
  }

  showAnswer(answer: Answer, expired: boolean): void {
    [this.answer, this.expired] = [answer, expired];
    this.redraw?.();
  }

  point(box: Box | undefined): void {
    if (box === this.pointed) return;
    this.pointed = box;
    this.redraw?.();
  }

  protected boxesIn(from: number, to: number): Box[] {
    return this.tiles
      .concat(this.answer?.box ?? [])
      .filter(({ index, length }) => index <= to && index + length >= from);
  }

  private drawBoxes(context: CanvasRenderingContext2D): void {
    const current = this.answer?.box;
    const past = this.boxesIn(this.visible.from, this.visible.to).filter((box) => box !== current);
    this.fillBoxes(context, past, 'past');
    for (const box of past) {
      for (const side of ['up', 'down'] as const) {
        const level = (box.passed?.[side] ?? 0) - 1;
        if (level < 1) continue;
        const [x, , width] = this.rectangle(box, level);
        context.fillStyle = colour(TONES[level + 1]);
        context.fillRect(x, Math.round(this.y(box[side][level])) - 1, width, 2);
      }
    }
    if (current) this.drawCurrent(context, current, this.answer?.steps);
  }

  /** Each level widens candle by candle up to the deadline. A model with one horizon has a single step. */
  private drawCurrent(context: CanvasRenderingContext2D, box: Box, steps: Answer['steps'] = [box]): void {
    const [left, , width] = this.rectangle(box, 0);
    const edge = (side: 'up' | 'down', level: number): number[][] =>
      steps.flatMap((step, i) =>
        [i, i + 1].map((at) => [left + (width * at) / steps.length, this.y(step[side][level])]),
      );
    const path = (points: number[][]): Path2D => new Path2D(`M${points.join('L')}`);
    for (const [level, percent] of [...[50, 80, 95].entries()].reverse()) {
      const [top, bottom] = [edge('up', level), edge('down', level)];
      context.fillStyle = colour(`${this.expired ? 'past' : 'level'}-${percent}`);
      context.fill(path([...top, ...bottom.toReversed()]));
      if (this.expired) continue;
      context.strokeStyle = colour('hold');
      for (const points of [top, bottom]) context.stroke(path(points));
      const [, y, , height] = this.rectangle(box, level);
      if (width < 28 || height < 30 * (level + 1)) continue;
      this.setFont(context, 'hold', 'left');
      for (const at of [y, y + height]) context.fillText(`${percent}%`, left + width + 4, at + 4);
    }
  }

  /** Under each candle, how the forecast made at its close ended: the high's levels above the low's. */
  private drawResults(context: CanvasRenderingContext2D): void {
    const { spacing } = this;
    const [foot, tones] = [this.chart.paneSize().height, TONES.map(colour)];
    for (const { index, passed } of this.view?.boxes ?? []) {
      [passed?.up, passed?.down].forEach((count, row) => {
        if (count === undefined) return;
        context.fillStyle = tones[count];
        context.fillRect(
          this.x(index) - spacing / 2,
          foot - (2 - row) * ROW,
          Math.max(1, spacing - 1),
          ROW - 1,
        );
      });
    }
    const latest = this.view?.boxes.findLast(({ passed }) => passed);
    if (!latest) return;
    this.setFont(context, 'muted', 'left', 9);
    ['high', 'low'].forEach((side, row) =>
      context.fillText(side, this.x(latest.index) + spacing / 2 + 3, foot - (1 - row) * ROW - 2),
    );
  }

  private drawReleases(context: CanvasRenderingContext2D): void {
    const { width, height } = this.chart.paneSize();
    const { releases = [], weekends = [] } = this.view ?? {};
    const marks = [...releases, ...weekends.map((at) => ({ at, name: 'weekend', tone: 'muted' }))];
    this.setFont(context, 'release', 'left');
    const lines = marks
      .map(({ at = NaN, name, ...mark }) => {
        const label = name.length > 28 ? `${name.slice(0, 27)}…` : name;
        const x = Math.round(this.x(0) + at * this.spacing);
        return {
          x,
          label,
          length: context.measureText(label).width,
          tone: 'tone' in mark ? mark.tone : 'release',
        };
      })
      .filter(({ x }) => x >= 0 && x <= width)
      .sort((a, b) => a.x - b.x);
    labelStarts(lines).forEach((start, i) => {
      const { x, label, tone } = lines[i];
      context.fillStyle = colour(tone);
      for (let y = 0; y < height - 2 * ROW; y += 6) context.fillRect(x, y, 1, 3);
      if (start !== undefined) context.fillText(label, start, 12);
    });
  }

  private setFont(
    context: CanvasRenderingContext2D,
    tone: string,
    textAlign: CanvasTextAlign,
    size = 10,
  ): void {
    const font = `${size}px ${this.chart.options().layout.fontFamily}`;
    Object.assign(context, { font, textAlign, fillStyle: colour(tone) });
  }
}
