import { fold } from '../cells/words.js';

/** `last` is the close unless a column is called that. `hour` and the parts after it belong to a split time. */
export type Meaning = keyof typeof WORDS;

// English, German, French, Spanish, Portuguese, Italian, Dutch, Polish, Swedish, Turkish, Indonesian, Russian,
// Vietnamese, Chinese, Japanese and Korean, as `fold` leaves them.
const WORDS = {
  open:
    'open o opening first eroffnung eroffnungskurs eroffn erster ouverture ouv apertura abertura openingskoers ' +
    'otwarcie oppning acilis pembukaan buka mo открытие открытия откр 开盘 开盘价 開盤 開盤價 開市 始値 시가',
  high:
    'high h hi highest max maximum hoch hochst hochstkurs tageshoch haut maximo maxima alto alta massimo hoog hoogste ' +
    'najwyzszy maks hogst hogsta yuksek tertinggi cao максимум макс максимальная 高 最高 最高价 最高價 高値 고가',
  low:
    'low l lo lowest min minimum tief tiefst tiefstkurs tagestief bas minimo minima bajo baixa laag laagste ' +
    'najnizszy lagst lagsta dusuk terendah thap минимум мин минимальная 低 最低 最低价 最低價 安値 저가',
  close:
    'close c closing schluss schlusskurs schluß schlußkurs cloture fermeture cierre fechamento fecho chiusura slot ' +
    'slotkoers zamkniecie stangning kapanis penutupan tutup закрытие закрытия закр 收盘 收盘价 收盤 收盤價 收市 終値 종가',
  last: 'last latest settle settlement zuletzt letzter dernier ultimo laatste ostatnio senaste simdi son terakhir cuoi',
  price: 'price prices px kurs preis prix cours precio preco prezzo koers cena fiyat harga цена',
  volume:
    'volume vol v volumen volumi volum wolumen volym hacim hac kl tickvol tickvolume tickqty totalvolume объем ' +
    '成交量 交易量 出来高 거래량',
  date:
    'date datetime timestamp dt t ts dtyyyymmdd yyyymmdd unix epoch datum zeitstempel zeitpunkt fecha data horodatage ' +
    'start begin tarih tanggal ngay дата 日期 日付 日付け 日時 날짜 일자',
  time: 'time zeit uhrzeit heure temps hora tiempo horario ora orario tijd czas godzina tid saat zaman waktu время 时间 時間 時刻 시간',
  hour: 'hour',
  minute: 'minute',
  year: 'year',
  month: 'month',
  day: 'day',
};
const IDLE_WORDS = ['de', 'di', 'du', 'plus', 'lan', 'en', 'usd'];

export interface ColumnName {
  meanings: Meaning[];
  /** The words that are left: `bid` in `BidOpen`, `adj` in `Adj Close`. */
  qualifier: string;
}

let meaningOfWord: Map<string, Meaning> | undefined;

/** Takes apart names such as `<OPEN>`, `1. open`, `Close/Last`, `bidhigh` and `('Low', 'GC=F')`. */
export function readColumnName(cell: string): ColumnName {
  const known = (meaningOfWord ??= new Map(
    Object.entries(WORDS).flatMap(([meaning, words]) =>
      words.split(' ').map((word) => [word, meaning as Meaning]),
    ),
  ));
  const spaced = fold(cell.slice(0, 200).replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2'))
    .replace(/^\d+[a-z]?\. |close price adjusted for splits/g, '')
    .replace(/\b(bid|ask|mid|adj)?(open|high|low|close)(bid|ask|price|time)?\b/g, '$1 $2 $3');
  const all = spaced.match(/[\p{L}\d]+/gu) ?? [];
  // A lone letter counts only where no whole word does: the C of "Open (C)" is not a close.
  const hasWord = all.some((word) => word.length > 1 && known.has(word));
  const meaningOf = (word: string): Meaning | undefined =>
    hasWord && /^[a-z]$/.test(word) ? undefined : known.get(word);
  return {
    meanings: [...new Set(all.flatMap((word) => meaningOf(word) ?? []))],
    qualifier:
      all.filter((word) => !meaningOf(word) && !IDLE_WORDS.includes(word)).join(' ') +
      (cell.includes('%') ? '%' : ''),
  };
}
