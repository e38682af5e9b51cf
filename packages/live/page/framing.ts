import { element } from '@golddigger/charts';
import type { IChartApi } from 'lightweight-charts';

const NARROW_PIXELS = 600;
/** Right of the deadline, for the grips of the stop and the target. A narrow chart has them on the left. */
const GRIP_PIXELS = { wide: 158, narrow: 34 };
const CANDLE_PIXELS = { wide: 11, narrow: 7 };
/** However far the deadline, the past keeps this share of the chart. */
const PAST_SHARE = 0.3;
/** A pointer that moves less than this is clicking. */
const DRAG_PIXELS = 6;

/**
 * What part of the chart shows. It follows the latest candle until the user scrolls or zooms. That is told from what
 * the user does, never from where the chart stands, which lags behind on a busy machine.
 */
export class Framing {
  private isFollowing = true;
  private subject = { last: 0, ahead: 0 };

  constructor(private readonly chart: IChartApi) {
    const surface = element('chart');
    let pressedAt = NaN;
    const listen = { capture: true, passive: true };
    surface.addEventListener('pointerdown', ({ clientX }) => (pressedAt = clientX), listen);
    surface.addEventListener(
      'pointermove',
      ({ clientX, buttons }) =>
        buttons > 0 && Math.abs(clientX - pressedAt) > DRAG_PIXELS && this.setFollowing(false),
      listen,
    );
    addEventListener('pointerup', () => (pressedAt = NaN), listen);
    surface.addEventListener('wheel', () => this.setFollowing(false), listen);
    element('to-latest').onclick = () => this.follow();
    chart.timeScale().subscribeSizeChange(() => this.refresh());
  }

  /** Calls `update`, which puts new candles on the chart. The oldest `dropped` of the former ones are gone. */
  around(update: () => void, dropped: number): void {
    const scale = this.chart.timeScale();
    const range = scale.getVisibleLogicalRange();
    update();
    if (range && !this.isFollowing)
      scale.setVisibleLogicalRange({ from: range.from - dropped, to: range.to - dropped });
  }

  /** `last` is the index of the latest candle, and the deadline lies `ahead` candles after it. */
  keep(last: number, ahead: number, isStill: boolean): void {
    this.subject = { last, ahead };
    if (!isStill) this.refresh();
  }

  refresh(): void {
    if (this.isFollowing) this.frame();
  }

  follow(): void {
    this.setFollowing(true);
    this.chart.priceScale('right').setAutoScale(true);
    this.frame();
  }

  private setFollowing(isFollowing: boolean): void {
    this.isFollowing = element('to-latest').hidden = isFollowing;
  }

  private frame(): void {
    const { last, ahead } = this.subject;
    const scale = this.chart.timeScale();
    const [width, screen] = [scale.width(), innerWidth < NARROW_PIXELS ? 'narrow' : 'wide'] as const;
    const room = (1 - PAST_SHARE) * width - GRIP_PIXELS[screen];
    if (room <= 0) return;
    const spacing = Math.min(CANDLE_PIXELS[screen], room / ahead);
    const to = last + ahead + GRIP_PIXELS[screen] / spacing;
    scale.setVisibleLogicalRange({ from: to - width / spacing, to });
  }
}
