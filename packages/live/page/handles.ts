import { element } from '@golddigger/charts';
import type { IChartApi, ISeriesApi, Logical } from 'lightweight-charts';
import { ORDERS, type Marks, type Order } from './planner.js';

/** Half a handle's height. */
const EDGE = 11;

export interface Drags {
  order(order: Order, price: number): void;
  /** `logical` is a candle's place on the chart. */
  deadline(logical: number): void;
  ended(): void;
}

/** The stop, the target and the deadline as lines across the chart, each with a grip to drag. */
export class Handles {
  /** The last candle before the deadline. Absent if the model has only one deadline. */
  deadline?: { logical: number; label: string };
  isDragging = false;
  private marks: Marks = {};

  constructor(
    private readonly chart: IChartApi,
    private readonly series: ISeriesApi<'Candlestick'>,
    private readonly drags: Drags,
  ) {
    for (const order of ORDERS)
      this.onDrag(`${order}-handle`, (_, y) =>
        drags.order(order, series.coordinateToPrice(this.inside(y)) ?? NaN),
      );
    this.onDrag('deadline-handle', (x) => {
      const logical = chart.timeScale().coordinateToLogical(Math.min(x, chart.paneSize().width));
      if (logical !== null) drags.deadline(logical);
    });
  }

  /** One whose price is off the chart waits at its edge. */
  place(marks = this.marks): void {
    this.marks = marks;
    for (const order of ORDERS) {
      const [handle, mark] = [element(`${order}-handle`), marks[order]];
      const y = mark && this.series.priceToCoordinate(mark.price);
      handle.hidden = y == null;
      if (!mark || y == null) continue;
      const shown = this.inside(y);
      handle.classList.toggle('away', shown !== y);
      Object.assign(handle.style, { top: `${shown}px`, width: `${this.chart.paneSize().width}px` });
      handle.children[0].textContent = `${mark.label}${shown === y ? '' : shown < y ? ' ↓' : ' ↑'}`;
    }
    this.placeDeadline();
  }

  private placeDeadline(): void {
    const [handle, scale] = [element('deadline-handle'), this.chart.timeScale()];
    const { logical = NaN, label = '' } = this.deadline ?? {};
    const [left, right] = [logical, logical + 1].map((at) => scale.logicalToCoordinate(at as Logical) ?? NaN);
    const [x, { width, height }] = [(left + right) / 2, this.chart.paneSize()];
    handle.hidden = !this.deadline || !(this.isDragging || (x >= 0 && x <= width));
    Object.assign(handle.style, { left: `${x}px`, height: `${height}px` });
    handle.children[0].textContent = `${label} ↔`;
  }

  /** `move` is given the pointer's place on the chart. For a line that stands upright, that is where the line would be. */
  private onDrag(id: string, move: (x: number, y: number) => void): void {
    const handle = element(id);
    let grabbedAt = 0;
    handle.onpointerdown = (event) => {
      event.preventDefault();
      handle.setPointerCapture(event.pointerId);
      [grabbedAt, this.isDragging] = [event.clientX - handle.getBoundingClientRect().left, true];
    };
    handle.onpointermove = ({ pointerId, clientX, clientY }) => {
      const { left, top } = element('chart').getBoundingClientRect();
      if (handle.hasPointerCapture(pointerId)) move(clientX - grabbedAt - left, clientY - top);
    };
    handle.onlostpointercapture = () => {
      this.isDragging = false;
      this.drags.ended();
    };
  }

  private inside(y: number): number {
    return Math.max(EDGE, Math.min(this.chart.paneSize().height - EDGE, y));
  }
}
