import { element } from '@golddigger/charts';
import { describeChance, touchProbability, tradeOdds } from '@golddigger/forecast/range';
import type { View } from '../src/page-state.js';
import {
  chanceOf,
  entryOf,
  eventualStopChance,
  isPassed,
  pendingOf,
  triggerOf,
  type PendingEntry,
  type Trade,
} from '../src/trade.js';
import type { Answer } from './deadline.js';
import { fill, input, recall, remember } from './dom.js';
import { complaint, readAmount } from './fields.js';
import { showCosts, showOdds } from './odds.js';
import { showSize, SIZE_FIELDS } from './sizing.js';

export type Order = 'stop' | 'target';
export const ORDERS: Order[] = ['stop', 'target'];
export type Marks = Partial<Record<Order, { price: number; label: string }>>;

const FIELDS = [...ORDERS, 'entry', ...SIZE_FIELDS];

/** The trader's entry, stop and target. A field that is left empty follows the forecast. */
export class Planner {
  private shown?: { view: View; answer: Answer; expired: boolean };

  constructor(private readonly onChange: (marks: Marks) => void) {
    for (const id of [...FIELDS, 'filled']) input(id).oninput = () => this.save();
    for (const id of ['buy', 'sell']) {
      input(id).onchange = () => {
        for (const field of [...ORDERS, 'entry']) input(field).value = '';
        this.save();
      };
    }
  }

  show(view: View, answer: Answer, expired: boolean): void {
    const { instrument, asked } = view;
    if (instrument !== this.shown?.view.instrument) {
      for (const id of FIELDS) input(id).value = recall(`${instrument} ${id}`);
      input('filled').checked = recall(`${instrument} filled`) === 'true';
      input(recall(`${instrument} side`) === 'sell' ? 'sell' : 'buy').checked = true;
    }
    this.shown = { view, answer, expired };
    // The predictor's own --stop and --target fill the fields once, and can then be typed over.
    if (asked && JSON.stringify(asked) !== recall(`${instrument} asked`)) {
      remember(`${instrument} asked`, JSON.stringify(asked));
      for (const order of ORDERS) input(order).value = `${asked[order]}`;
      input('entry').value = '';
      input(asked.stop < asked.target ? 'buy' : 'sell').checked = true;
      return this.save();
    }
    this.work();
  }

  set(order: Order, price: number): void {
    if (!(price > 0)) return;
    input(order).value = price.toFixed(this.shown?.view.decimals);
    this.save();
  }

  private save(): void {
    const instrument = this.shown?.view.instrument;
    if (instrument === undefined) return;
    for (const id of FIELDS) remember(`${instrument} ${id}`, input(id).value);
    remember(`${instrument} side`, input('sell').checked ? 'sell' : 'buy');
    remember(`${instrument} filled`, `${input('filled').checked}`);
    this.work();
  }

  private work(): void {
    if (!this.shown) return;
    const { view, answer, expired } = this.shown;
    const { latest, spread, decimals } = view;
    const side = input('sell').checked ? -1 : 1;
    const market: Trade = { side, close: latest.close, spread };
    const read = (id: string, suggestion?: number): number =>
      readAmount(id, suggestion?.toFixed(decimals) ?? '', latest.close);

    const entry = read('entry', entryOf(market));
    const away = pendingOf(market, entry, 10 ** -decimals);
    element('filled-row').hidden = !away;
    const pending = input('filled').checked ? undefined : away;
    // A pending trade starts where it fills, so its orders are judged from there.
    const trade = { ...market, close: pending?.bid ?? market.close };
    const shift = trade.close - market.close + (side === 1 ? 0 : spread);
    const { up = [], down = [] } = answer.box ?? {};
    const suggested = side === 1 ? [down[2], up[0]] : [up[2], down[0]];
    const [stop, target] = ORDERS.map((order, i) => read(order, suggested[i] && suggested[i] + shift));
    const stands = (order: Order, price: number): boolean => price > 0 && !isPassed(trade, order, price);
    const isWhole = stands('stop', stop) && stands('target', target);

    const { forecast } = answer;
    const odds =
      isWhole && !pending && !expired && forecast ? tradeOdds(forecast, { stop, target, spread }) : undefined;
    const marks: Marks = {};
    for (const [order, price, first] of [
      ['stop', stop, odds?.stopFirst],
      ['target', target, odds?.targetFirst],
    ] as const) {
      const [chance, note] = this.judge(trade, order, price, pending);
      fill(`${order}-chance`, chance);
      fill(`${order}-note`, note);
      const figure =
        first === undefined ? chance && `: ${chance} chance` : ` first: ${describeChance(first)}`;
      if (price > 0) marks[order] = { price, label: `${order === 'stop' ? 'Stop' : 'Target'}${figure}` };
    }
    showOdds(odds);
    this.showEntry(pending, isWhole ? (target - entry) / (entry - stop) : NaN);
    const eventually = pending && isWhole && describeChance(eventualStopChance(trade, stop, target));
    fill(
      'no-odds',
      eventually
        ? `Once it fills, and if it is held until one is reached, the chance that the stop comes first is ${eventually}.`
        : '',
    );
    showCosts(
      view,
      answer,
      showSize(view.instrument, stands('stop', stop) && entry > 0 ? { side, entry, stop } : undefined),
    );
    fill(
      'trade-note',
      `${side === 1 ? 'A buy enters' : 'A sell leaves'} on the ask, ${Number(spread.toPrecision(6))} above the chart. The chances run from the last close to the deadline.`,
    );
    this.onChange(marks);
  }

  private showEntry(pending: PendingEntry | undefined, reward: number): void {
    const { reach } = this.shown?.answer ?? {};
    const chance =
      pending && pending.bid > 0 && reach && !this.shown?.expired && touchProbability(reach, pending.bid);
    const order = pending && `${input('sell').checked ? 'sell' : 'buy'} ${pending.kind}`;
    const notes = [
      chance ? `chance that this ${order} fills` : order,
      reward > 0 && `reward ${reward.toFixed(2)} × risk`,
    ];
    fill('entry-chance', chance ? describeChance(chance) : '');
    fill('entry-note', complaint('entry') ?? notes.filter(Boolean).join('; '));
  }

  private judge(
    trade: Trade,
    order: Order,
    price: number,
    pending?: PendingEntry,
  ): [chance: string, note: string] {
    const { view, answer, expired } = this.shown ?? {};
    const side = trade.side === 1 ? 'buy' : 'sell';
    if (Number.isNaN(price)) return ['', complaint(order) ?? ''];
    if (expired) return ['', 'no current forecast'];
    if (isPassed(trade, order, price))
      return ['', pending ? `on the wrong side of the entry for a ${side}` : `already passed on a ${side}`];
    if (pending) return ['', 'counts once the entry fills'];
    if (!answer?.reach) return ['', 'chance unknown'];
    const where =
      trade.side === 1
        ? 'chance of a touch'
        : `chance of a bid at ${triggerOf(trade, price).toFixed(view?.decimals)}`;
    return [describeChance(chanceOf(trade, answer.reach, order, price)), where];
  }
}
