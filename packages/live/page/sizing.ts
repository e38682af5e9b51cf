import { element } from '@golddigger/charts';
import { parseAmount, parseRisk } from '../src/amount.js';
import { sizeOf, type Size } from '../src/size.js';
import { fill } from './dom.js';
import { checked, readAmount, textOf } from './fields.js';

export const SIZE_FIELDS = ['risk', 'balance', 'lot', 'step', 'commission'];
/** The ounces in most brokers' lot. For anything else the trader must say, and until then a lot is one unit. */
const LOTS: Record<string, number> = { xau: 100, xag: 5000 };

const currencyOf = (instrument: string): string =>
  instrument.length === 6 ? instrument.slice(3).toUpperCase() : '';
const figure = (amount: number): string => amount.toLocaleString('en-US', { maximumSignificantDigits: 10 });

export function moneyText(amount: number, instrument: string): string {
  const text = amount.toLocaleString('en-US', { minimumFractionDigits: 2, maximumFractionDigits: 2 });
  return `${text} ${currencyOf(instrument)}`.trim();
}

/** Reads the risk and the broker's terms, and shows the size of this trade, if it has one. */
export function showSize(
  instrument: string,
  trade: Parameters<typeof sizeOf>[0] | undefined,
): Size | undefined {
  const ounces = instrument.length === 6 ? LOTS[instrument.slice(0, 3)] : undefined;
  const unit = ounces ? 'oz' : 'units';
  const contract = {
    lot: readAmount('lot', `${ounces ?? 1}`),
    step: readAmount('step', '0.01'),
    commission: checked('commission', parseAmount(textOf('commission', '0'))),
  };
  const [riskText, balance] = [textOf('risk', '100'), readAmount('balance', '')];
  const isShare = riskText.endsWith('%');
  checked('risk', parseRisk(riskText, 1) || NaN);
  const risk = parseRisk(riskText, balance);
  element('balance-row').hidden = !isShare;
  fill('risk-unit', currencyOf(instrument) && `${currencyOf(instrument)} or %`);
  fill(
    'terms',
    `Lots of ${figure(contract.lot)} ${unit} in steps of ${figure(contract.step)}, commission ${figure(contract.commission)}`.replaceAll(
      'NaN',
      '?',
    ),
  );

  const show = (size: string, note: string): void => (fill('size', size), fill('size-note', note));
  const size = trade && sizeOf(trade, risk, contract);
  if (!(risk > 0))
    show(
      '',
      isShare && Number.isNaN(balance) ? 'type your balance' : 'type an amount, or a share such as 1%',
    );
  else if (Object.values(contract).some(Number.isNaN)) show('', "check your broker's terms below");
  else if (!size) show('', trade ? 'this stop loses nothing' : '');
  else if (size.lots === 0)
    show('0 lots', `${figure(contract.step)} lots would risk ${moneyText(size.leastRisk, instrument)}`);
  else {
    show(
      `${figure(size.lots)} lots`,
      `${figure(size.units)} ${unit}, risk ${moneyText(size.risk, instrument)}`,
    );
    return size;
  }
  return undefined;
}
