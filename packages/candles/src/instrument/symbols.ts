import { CURRENCIES } from '../hours/market.js';

const MONEY = CURRENCIES.replaceAll(' ', '|');
const COINS = 'btc|xbt|eth|ltc|xrp|bch|doge|avax|link|paxg|xaut|sol|ada|bnb';

/** A metal, currency or coin, and what it is priced in. */
export const PAIR = `(?:${COINS})(?:usdt|usdc|busd|btc|eth|${MONEY})|xauusdt|(?:xau|xag|xpt|xpd|${MONEY})(?:xag|${MONEY})`;

/** What brokers add to a symbol to tell their kinds of account apart. */
export const ACCOUNT_SUFFIX = '[a-z]|micro|mini|pro|raw|ecn|std|stp|cash|spot|sb|fx';

/** Names that mean a pair. A metal's futures count as the metal. */
export const NAMES = new Map(
  Object.entries({
    xauusd: 'gold xau gc mgc',
    xagusd: 'silver xag si',
    xptusd: 'platinum xpt pl',
    xpdusd: 'palladium xpd pa',
    btcusd: 'bitcoin btc',
    ethusd: 'ethereum eth',
  }).flatMap(([pair, names]) => names.split(' ').map((name) => [name, pair])),
);

/** A future as Yahoo, Stooq, TradingView, Databento and the exchange write it: `gc=f`, `gc.f`, `gc1!`, `gc.c.0`, `gcm4`, `gcz24`. */
export const FUTURE = /^([a-z]{2,3}?)(?:[=.]f|\d!|\.[cnv]\.\d|[fghjkmnquvxz]\d\d?)$/;

/** Funds, indices and oils that gold traders keep beside their gold files, some at prices like gold's. */
export const OTHERS =
  'gld|gldm|iau|sgol|slv|gdx|gdxj|spy|qqq|dxy|vix|spx|gspc|ndx|dax|wti|brent|usoil|ukoil|ustec|copper|nasdaq|' +
  '(?:us|usa|sp|spx)500|(?:us|nas|uk)100|(?:us|dj|de|ger)30|(?:de|ger|fra)40|us2000|jpn?225';

/** Of those, the ones that a name may call gold. Beside "gold", any other may be a vendor or a comparison. */
export const GOLD_FUNDS = /^(?:gld|gldm|iau|sgol|gdx|gdxj)$/;

/** Currencies whose codes are also words, or the names of tools. */
export const WORDLIKE = /^(?:try|php|pen|cop|mad|rub|ron|sar|ars|kes)$/;

/** Futures that have traded at prices like gold's. The letters are too few to be sure of: `es` is also Spanish. */
export const SHORT_SYMBOLS = /^(?:m?es|m?nq|m?ym|rty|rut|emd|nkd|fesx|fdax|ndq|dji|cocoa)[hmuz]?$/;
