import { addCandles, element, priceFormat, themedChart } from '@golddigger/charts';
import { TickMarkType, type MouseEventParams, type Time, type UTCTimestamp } from 'lightweight-charts';
import type { View } from '../src/page-state.js';
import type { Answer } from './deadline.js';
import { Framing } from './framing.js';
import { Handles, type Drags } from './handles.js';
import { LiveOverlay } from './overlay.js';
import { showReadout } from './readout.js';
import { dateOf, hourOf, momentOf, onClock } from './times.js';

export class LiveChart {
  readonly handles: Handles;
  readonly framing: Framing;
  private view?: View;
  /** The real time of each of the chart's own, which are on the chosen clock so that its days start at midnight. */
  private realTimes = new Map<Time, number>();
  private readonly chart = themedChart(element('chart'), {
    handleScale: { mouseWheel: true },
    localization: { timeFormatter: (time: Time) => momentOf(this.realTimes.get(time) ?? 0) },
    rightPriceScale: { entireTextOnly: true, scaleMargins: { top: 0.08, bottom: 0.11 } },
    timeScale: {
      timeVisible: true,
      // Ten days of minutes must fit.
      minBarSpacing: 0.005,
      shiftVisibleRangeOnNewBar: false,
      tickMarkFormatter: (time: Time, type: TickMarkType) =>
        (type < TickMarkType.Time ? dateOf : hourOf)(this.realTimes.get(time) ?? 0),
    },
  });
  private readonly series = addCandles(this.chart, 2);
  private readonly overlay = new LiveOverlay(this.chart, this.series);

  constructor(drags: Pick<Drags, 'order' | 'deadline'>) {
    this.framing = new Framing(this.chart);
    this.handles = new Handles(this.chart, this.series, { ...drags, ended: () => this.framing.refresh() });
    this.series.attachPrimitive(this.overlay);
    this.overlay.onDraw = () => this.handles.place();
    this.chart.subscribeCrosshairMove(({ logical }: MouseEventParams) => this.point(logical));
    this.chart.subscribeClick(({ logical }: MouseEventParams) => {
      this.point(logical);
      if (this.view && logical !== undefined && logical >= this.view.candles.length) drags.deadline(logical);
    });
  }

  showCandles(view: View): void {
    const isSame = view.instrument === this.view?.instrument && view.timeframe === this.view.timeframe;
    const dropped = this.view?.candles.findIndex(([time]) => time === view.candles[0][0]) ?? -1;
    this.view = view;
    this.realTimes = new Map();
    let last = -Infinity;
    const slot = (real: number): UTCTimestamp => {
      // Times must rise, even in the hour that a change of clocks repeats.
      last = Math.max(last + 1, onClock(real).getTime() / 1000);
      this.realTimes.set(last as UTCTimestamp, real);
      return last as UTCTimestamp;
    };
    this.series.applyOptions({ priceFormat: priceFormat(view.decimals) });
    const data = [
      ...view.candles.map(([time, open, high, low, close]) => ({ time: slot(time), open, high, low, close })),
      ...view.coming.map((time) => ({ time: slot(time) })),
    ];
    this.overlay.showPast(view);
    this.framing.around(() => this.series.setData(data), dropped);
    if (!isSame || dropped < 0) this.framing.follow();
    this.point();
  }

  showAnswer(view: View, answer: Answer, expired: boolean): void {
    const [last, ahead] = [view.candles.length - 1, answer.box?.length ?? 0];
    this.overlay.showAnswer(answer, expired);
    this.handles.deadline = answer.forecast && { logical: last + ahead, label: momentOf(answer.deadline) };
    // The chart must not move under a deadline that is being dragged.
    this.framing.keep(last, ahead, this.handles.isDragging);
  }

  private point(logical?: number): void {
    if (!this.view) return;
    const index = logical !== undefined && this.view.candles[logical] ? logical : undefined;
    const box = this.view.boxes.find((candidate) => candidate.index === index);
    this.overlay.point(box);
    showReadout(this.view, index ?? this.view.candles.length - 1, box);
  }
}
