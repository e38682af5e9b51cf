import { sameInstrument } from '@golddigger/candles';

/** After the name, these make another instrument of it: gold in another currency, or a share that is called GOLD. */
const OTHER_MARKET = /^(?:eur|gbp|aud|chf|jpy|cad|nzd|cnh|sgd|hkd|try|xag|us|n|nys|nyse|nas|nasdaq)$/i;

/** Whether a symbol is the instrument's with a broker's own ending, as `GOLD.i#` and `XAUUSD-VIP` are gold's. */
export function isBrokersName(symbol: string, instrument: string): boolean {
  const [name, ...endings] = symbol.match(/[a-z0-9]+/gi) ?? [''];
  return sameInstrument(name, instrument) && !endings.some((ending) => OTHER_MARKET.test(ending));
}
