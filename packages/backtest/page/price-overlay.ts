import type {
  AutoscaleInfo,
  IChartApi,
  IPrimitivePaneView,
  ISeriesApi,
  ISeriesPrimitive,
  Logical,
} from 'lightweight-charts';
import { canvasLayer } from './canvas-layer.js';
import { colour } from './themed-chart.js';
import type { History } from './unpack.js';

/** Markers closer than this many pixels would hide the candles, so then only the trades' lines are drawn. */
const ROOM_FOR_MARKERS = 3;

/** Draws the range levels and the trades, for the visible candles alone. */
export class PriceOverlay implements ISeriesPrimitive {
  private readonly state = { levels: true, trades: true };
  private pointed?: number;
  private redraw?: () => void;
  private readonly views = [
    canvasLayer('bottom', (context) => this.state.levels && this.drawLevels(context)),
    canvasLayer('normal', (context) => this.state.trades && this.drawTrades(context)),
    canvasLayer('top', (context) => this.state.levels && this.drawPointed(context)),
  ];

  constructor(
    private readonly history: History,
    private readonly chart: IChartApi,
    private readonly series: ISeriesApi<'Candlestick'>,
  ) {}

  show(changes: Partial<PriceOverlay['state']>): void {
    Object.assign(this.state, changes);
    this.redraw?.();
  }

  /** Outlines the forecast made at this candle's close. */
  point(index: number | undefined): void {
    if (index === this.pointed) return;
    this.pointed = index;
    this.redraw?.();
  }

  attached({ requestUpdate }: { requestUpdate(): void }): void {
    this.redraw = requestUpdate;
  }

  paneViews(): IPrimitivePaneView[] {
    return this.views;
  }

  autoscaleInfo(from: Logical, to: Logical): AutoscaleInfo | null {
    const shown = this.state.levels ? this.boxesIn(from, to).map((i) => this.history.candles[i]) : [];
    if (shown.length === 0) return null;
    const minValue = Math.min(...shown.map(({ down }) => down[2]));
    return { priceRange: { minValue, maxValue: Math.max(...shown.map(({ up }) => up[2])) } };
  }

  /** Every horizon-th forecast, ending with the latest, so that each candle lies in exactly one box. */
  private boxesIn(from: number, to: number): number[] {
    const { candles, horizon } = this.history;
    const indices: number[] = [];
    for (let i = candles.length - 1; i >= Math.max(0, from - horizon - 1); i -= horizon)
      if (i <= to) indices.push(i);
    return indices;
  }

  private get visible(): { from: number; to: number } {
    return this.chart.timeScale().getVisibleLogicalRange() ?? { from: 0, to: -1 };
  }

  private get spacing(): number {
    return this.x(1) - this.x(0);
  }

  private x(index: number): number {
    return this.chart.timeScale().logicalToCoordinate(index as Logical) ?? 0;
  }

  private y(price: number): number {
    return this.series.priceToCoordinate(price) ?? 0;
  }

  private box(index: number, level: number): [number, number, number, number] {
    const { up, down } = this.history.candles[index];
    const [top, spacing] = [this.y(up[level]), this.spacing];
    const gap = spacing > 4 ? 1 : 0;
    return [
      this.x(index) + spacing / 2,
      top,
      this.history.horizon * spacing - gap,
      this.y(down[level]) - top,
    ];
  }

  private drawLevels(context: CanvasRenderingContext2D): void {
    const boxes = this.boxesIn(this.visible.from, this.visible.to);
    ['level-95', 'level-80', 'level-50'].forEach((name, i) => {
      context.fillStyle = colour(name);
      for (const index of boxes) context.fillRect(...this.box(index, 2 - i));
    });
  }

  private drawPointed(context: CanvasRenderingContext2D): void {
    if (this.pointed === undefined) return;
    context.strokeStyle = colour('hold');
    for (const level of [0, 1, 2]) context.strokeRect(...this.box(this.pointed, level));
  }

  private drawTrades(context: CanvasRenderingContext2D): void {
    const { visible, spacing } = this;
    const [won, lost, halo] = ['good', 'bad', 'card'].map(colour);
    const size = Math.min(5.5, 0.6 * spacing);
    for (const trade of this.history.trades) {
      if (trade.exit < visible.from - 1 || trade.entry > visible.to + 1) continue;
      const [x0, y0] = [this.x(trade.entry) - 0.25 * spacing, this.y(trade.entryPrice)];
      const [x1, y1] = [this.x(trade.exit) + 0.3 * spacing, this.y(trade.exitPrice)];
      context.fillStyle = context.strokeStyle = trade.net > 0 ? won : lost;
      context.lineWidth = 2;
      context.stroke(new Path2D(`M${x0} ${y0}L${x1} ${y1}`));
      if (spacing < ROOM_FOR_MARKERS) continue;

      const tip = trade.bought ? -size : size;
      const markers = new Path2D(`M${x0} ${y0 + tip}l${size} ${-1.7 * tip}h${-2 * size}z`);
      markers.moveTo(x1 + size / 2, y1);
      markers.arc(x1, y1, size / 2, 0, 2 * Math.PI);
      context.strokeStyle = halo;
      context.stroke(markers);
      context.fill(markers);
    }
  }
}
