import { TIMEFRAMES } from '../timeframe.js';
import {
  ACCOUNT_SUFFIX,
  FUTURE,
  GOLD_FUNDS,
  NAMES,
  OTHERS,
  PAIR,
  SHORT_SYMBOLS,
  WORDLIKE,
} from './symbols.js';

const SYMBOL = /^(?:\w+:)?[#.^@]?([a-z0-9]+(?:[/._=-][a-z0-9]+){0,3}!?)[#+.]?$/;
const BROKERS_PAIR = new RegExp(`^(${PAIR})(?:${ACCOUNT_SUFFIX})?$`);
const ROLLING_FILE = new RegExp(`^([a-z0-9]+)-(?:${TIMEFRAMES.join('|')})-(?:bid|ask)\\b`);
const STARTS_WITH_PAIR = new RegExp(`^(?:frx|fx)?(${PAIR})`);
const WHOLE_PAIR = new RegExp(`^(${PAIR})(?:${ACCOUNT_SUFFIX})?$|^([a-z]{2,5}usd[tc]|[a-z]{3}usd)$`);
/** Parts `GOLDEUR` and `gold_in_eur` into two words, and `XAUUSDtest` before its t. */
const RUN_TOGETHER = /(gold|silver)(?:[ _-]in[ _-]|(?=[a-z]{3}(?![a-z])))|(xauusd)(?=t(?:est|rain|ick))/g;
/** `gold_try` or `gold_try_h1`, but not `gold_try2`. */
const ENDS_AS_PAIR = /gold[ _-]([a-z]{3})(?:[ _-](?:[mhd]\d+|\d+(?:[mhd]|min)|daily))?$/;
const OTHER = new RegExp(`(?<![a-z0-9])(${OTHERS})(?![a-z])|(?<![a-z0-9])([a-z]{2,3}=f)(?![a-z])`);

/**
 * The one spelling of a symbol: `XAU/USD`, `XAUUSDm`, `OANDA:XAUUSD`, `GOLD` and `GC=F` all give `xauusd`. One that
 * is not known loses only its case and punctuation. Throws a RangeError if the text is no symbol.
 */
export function parseInstrument(text: string): string {
  const instrument = tryInstrument(text);
  if (instrument) return instrument;
  throw new RangeError('An instrument is a symbol of letters and digits, such as xauusd.');
}

export function tryInstrument(text: string): string | undefined {
  const symbol = SYMBOL.exec(text.trim().toLowerCase())?.[1];
  if (!symbol) return undefined;
  const plain = symbol.replace(/[^a-z0-9]/g, '');
  if (plain === 'xauusd') return plain;
  const name = FUTURE.exec(symbol)?.[1] ?? plain.replace(/(?<=gold|silver)(?:m|micro|pro|spot)$/, '');
  return BROKERS_PAIR.exec(plain)?.[1] ?? NAMES.get(name) ?? plain;
}

/** Whether two spellings are one instrument. Text that is no symbol is compared by its letters and digits. */
export function sameInstrument(a: string, b: string): boolean {
  const [first, second] = [a, b].map(
    (text) => tryInstrument(text) ?? text.toLowerCase().replace(/[^a-z0-9]/g, ''),
  );
  return first === second;
}

/**
 * The instrument that a file's name holds, as in `DAT_ASCII_EURUSD_M1.csv`, `XAU_EUR.csv` or `XAGUSDh1.csv`. Any word
 * may be here, so only a sure one counts: "method" is no coin, and "gold" may be a fund's or in any currency.
 */
export function instrumentInName(path: string): string | undefined {
  return readName(path).sure;
}

/** What a file's name tells of its instrument. */
export interface NameClues {
  sure?: string;
  /** It has the word "gold". */
  saysGold?: boolean;
  /** What it would mean if that word were not all: lira for `gold_try2`, the index for `nasdaq_gold`. */
  beside?: string;
  /** A short symbol of another market. */
  other?: string;
  /** It starts with what could be a ticker. */
  capitals?: boolean;
}

export function readName(path: string): NameClues {
  const spelled = path.replace(/.*[/\\]/, '');
  const name = spelled.toLowerCase();
  const rolling = ROLLING_FILE.exec(name)?.[1];
  if (rolling && rolling !== 'synthetic') return { sure: parseInstrument(rolling) };

  const spaced = name.replace(/\.[a-z]+$/, '').replace(RUN_TOGETHER, '$1$2 ');
  const words: string[] = spaced.match(/[a-z]+/g) ?? [];
  const saysGold = words.includes('gold') || words.includes('gc');
  for (const [i, word] of words.entries()) {
    const base = word.length > 3 ? (NAMES.get(word)?.slice(0, 3) ?? word) : word;
    const joined = base.length <= 4 && i + 1 < words.length ? WHOLE_PAIR.exec(base + words[i + 1]) : null;
    const pair = STARTS_WITH_PAIR.exec(word)?.[1] ?? WHOLE_PAIR.exec(word)?.[2] ?? joined?.[1];
    // A gram in lira has cost what an ounce does in dollars, so prices cannot show that such a code is only a word.
    if (pair && word === 'gold' && WORDLIKE.test(words[i + 1]))
      return { saysGold, beside: pair, other: ENDS_AS_PAIR.exec(spaced)?.[1] };
    if (pair) return { sure: pair };
  }
  const [, listed, future] = OTHER.exec(name) ?? [];
  const other = (listed ?? future) && parseInstrument(listed ?? future);
  if (other && (saysGold || words.includes('xau')) && !GOLD_FUNDS.test(other) && other !== 'xauusd')
    return { saysGold: true, beside: other };
  if (other || saysGold) return other ? { sure: other } : { saysGold };
  const sure = words
    .map((word) => (word.length > 2 && word !== 'mgc' ? NAMES.get(word) : undefined))
    .find(Boolean);
  if (sure) return { sure };
  // In capitals anywhere, or as the first word: `datos_es.csv` is no future.
  const capitals: string[] = spelled.match(/[A-Z]+/g) ?? [];
  return {
    other: words.find(
      (word, i) => SHORT_SYMBOLS.test(word) && (i === 0 || capitals.includes(word.toUpperCase())),
    ),
    capitals: /^[\^@]?(?!MT[45])[A-Z]{2,5}(?![A-Za-z])/.test(spelled),
  };
}
