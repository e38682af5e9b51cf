import type { Backtest } from '../../backtest.js';
import { counted, plural, utcDay } from '../../figures.js';
import { CHARTS_LICENCE } from '../../generated/page.js';
import { html, type Markup } from '../markup.js';

export function methodSection({ refits, spread, random }: Backtest): Markup {
  const { timestamp, training } = refits[refits.length - 1];
  const settings = Object.entries(training?.settings ?? {}).map(
    ([name, value]) => `${name} ${Number(value.toPrecision(3))}`,
  );
  return html`<section id="method">
    <h2>How this was tested</h2>
    <dl class="method">
      <dt>Forecasts</dt>
      <dd>
        Each came from a model fitted and calibrated on earlier candles only, in
        ${plural(refits.length, 'fit')} on a growing history. The last, on ${utcDay(timestamp)}, took
        ${counted(training?.samples ?? 0)} samples (${settings.join(', ')}).
      </dd>
      <dt>Trades</dt>
      <dd>
        One at a time, entered at the open after the signal and left at the target or the deadline, with no
        stop. The candles are bid prices, and the ask is ${spread} higher: a buy enters on the ask, and a sell
        must reach its target on the ask.
      </dd>
      <dt>Left out</dt>
      <dd>
        Commission, overnight swaps, slippage, the delay before a signal arrives, and the wider spreads of
        news and the daily open. Real trading is likely to do worse. Drawdown is measured at closes, so it was
        deeper within candles.
      </dd>
      <dt>Edge</dt>
      <dd>
        The forecast must beat “no move”, and higher forecasts must come before higher closes, both by more
        than chance once forecasts that overlap are allowed for. Luck can still pass one test in twenty, so an
        edge found by trying many settings means little.
      </dd>
      <dt>Baselines</dt>
      <dd>
        ATR is the 14-candle average true range, scaled and calibrated on the same past as the model. It does
        not know the time of day, which flatters the model, so the seasonal ATR is multiplied by what is usual
        at each time of week. A level's error is its distance from the real high or low, and a broken level
        counts for more the surer it was: 19 times as much at 95% (statisticians call this pinball loss).
        Random signals trade when the model does, with targets as far away, and a coin picks the side (seed
        ${random.seed}). Sharpe ratios are annualized from daily returns.
      </dd>
    </dl>
  </section>`;
}

export function credits(): Markup {
  return html`<footer>
    Made by Golddigger. Charts by TradingView Lightweight Charts™, Copyright © TradingView, Inc.,
    <a href="https://www.tradingview.com/" rel="noreferrer">https://www.tradingview.com/</a>, with its
    fancy-canvas (MIT).
    <details>
      <summary>The chart library's licence</summary>
      <pre>${CHARTS_LICENCE}</pre>
    </details>
  </footer>`;
}
