import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { exportLines, HEADER, onClock, readText, utc } from '../files.fixture.js';

const candles = [
  [utc('2024-03-13T22:00'), 2160.5, 2163.25, 2158, 2162.125, 121320],
  [utc('2024-03-13T23:00'), 2162.125, 2166, 2161.75, 2165.5, 980],
  [utc('2024-03-14T00:00'), 2165.5, 2165.5, 2150.25, 2151, 1500],
  [utc('2024-03-14T01:00'), 2151, 2157.5, 2149.5, 2156.75, 0],
  [utc('2024-03-14T02:00'), 2156.75, 2159, 2155, 2158.5, 42],
].map(([timestamp, open, high, low, close, volume]) => ({ timestamp, open, high, low, close, volume }));

const at =
  (format, zone = 'UTC') =>
  (time) =>
    onClock(time, zone, format);
const iso = at('yyyy-MM-dd HH:mm');
const plain = exportLines(candles, iso);
const body = plain.slice(1);
const table = (top, row) => [...top, ...candles.map((c, i) => row(c, i).join())];
const prices = (c) => [c.open, c.high, c.low, c.close];
const expectClean = async (content) => expect([...(await readText(content)).candles]).toEqual(candles);

describe('times', () => {
  test.each([
    "yyyy-MM-dd'T'HH:mm:ss.SSS'Z'",
    'yyyy.MM.dd HH:mm',
    'yyyy/M/d H:mm',
    'dd.MM.yyyy HH:mm:ss.SSS',
    'dd-MM-yyyy HH:mm',
    'M/d/yyyy h:mm:ss a',
    'M/d/yy H:mm',
    'dd/MM/yy HH:mm',
    'yyyyMMdd HHmmss',
    "yyyyMMdd'T'HHmmss'Z'",
    'yyyyMMddHHmm',
    'yyyyMMddHHmmss',
    'yyyyMMddHH',
    'yyyyMMdd  HH:mm:ss',
    'dd-MMM-yy HH:mm',
    "'\"'MMM d, yyyy h:mm a'\"'",
    'd MMMM yyyy HH:mm',
    "'\"'EEE, dd MMM yyyy HH:mm:ss 'GMT\"'",
    "EEE MMM d HH:mm:ss 'UTC' yyyy",
    'yyyy年M月d日 HH:mm',
    'dd.MM.yyyy HH.mm.ss',
    "dd/MM/yyyy HH'h'mm",
    'yyyy-MM-dd hh-a',
    'yyyy-MM-dd_HH:mm',
    'HH:mm dd/MM/yyyy',
    "d 'März' yyyy HH:mm",
    "d 'de marzo de' yyyy HH:mm",
  ])('%s', (format) => expectClean(exportLines(candles, at(format))));

  test.each([
    ["yyyy-MM-dd'T'HH:mm:ssZZ", 'Asia/Kolkata'],
    ['yyyy-MM-dd HH:mm:ssZ', 'America/New_York'],
    ["dd.MM.yyyy HH:mm:ss.SSS 'GMT'ZZZ", 'America/Chicago'],
    ['yyyy-MM-dd HH:mm ZZZZ', 'America/New_York'],
    ["EEE MMM dd yyyy HH:mm:ss 'GMT'ZZZ (ZZZZZ)", 'Europe/Berlin'],
  ])('%s in %s', (format, zone) => expectClean(exportLines(candles, at(format, zone))));

  test.each(
    Object.entries({
      seconds: (time) => time / 1000,
      'seconds with decimals': (time) => `${time / 1000}.0`,
      'milliseconds with an exponent': (time) => time.toExponential(),
      'milliseconds with thousands marks': (time) => `"${time.toLocaleString('en-US')}"`,
      microseconds: (time) => `${time}000`,
      nanoseconds: (time) => `${time}000000`,
      'units that change midway': (time) => (time < candles[2].timestamp ? time : `${time}000`),
      'spreadsheet days': (time) => (time / 864e5 + 25569).toFixed(5),
    }),
  )('%s', (_, spell) => expectClean(exportLines(candles, spell)));

  test.each([
    ['Date,Time', 'yyyy.MM.dd,HH:mm'],
    ['Time,Date', 'h:mm a,MM/dd/yyyy'],
    ['<DTYYYYMMDD>,<TIME>', 'yyyyMMdd,HHmmss'],
    ['<DATE>,<TIME>', 'yyMMdd,HHmmss'],
    ['Date,Time', 'MM/dd/yyyy,HHmm'],
    ['Date,Time', 'yyyyMMdd,Hmmss'],
    ['Date,Datetime', 'MM/dd/yyyy,MM/dd/yyyy HH:mm'],
    ['Date,Hour', 'yyyy-MM-dd,H'],
    ['Date,Timestamp', 'yyyyMMdd,HH:mm:ss'],
    ['Date,Time', "yyyy-MM-dd '00:00:00',HH:mm"],
    ['Year,Month,Day,Hour,Minute', 'yyyy,M,d,H,m'],
    ['Date,Datetime', 'yyyy-MM-dd,yyyy-MM-dd HH:mm'],
    ['Date', 'yyyy.MM.dd,HH:mm'],
  ])('split as %s: %s', (names, format) =>
    expectClean(exportLines(candles, at(format), HEADER.replace('timestamp', names))),
  );

  test.each([
    ['Time (EET)', 'EET'],
    ['Time (UTC-5)', 'UTC-5'],
    ['Asia/Tokyo', 'Asia/Tokyo'],
    ['Date (ET)', 'America/New_York'],
  ])('on the clock that the column %s names', (name, zone) =>
    expectClean(exportLines(candles, at('yyyy-MM-dd HH:mm', zone), HEADER.replace('timestamp', name))),
  );
  test('split as spreadsheet days and a fraction of one', () =>
    expectClean(
      exportLines(
        candles,
        (time) => [Math.floor(time / 864e5) + 25569, (time % 864e5) / 864e5].join(),
        HEADER.replace('timestamp', 'Date,Time'),
      ),
    ));
  test('on the clock that a title names', () =>
    expectClean(['Time zone: Asia/Tokyo', ...exportLines(candles, at('yyyy-MM-dd HH:mm', 'Asia/Tokyo'))]));
});

test('epochs that happen to spell dates are still epochs', async () => {
  const { candles } = await readText([HEADER, '1704010200,2,3,1,2,1', '1704010500,2,3,1,2,1']);
  expect(candles.at(0).timestamp).toBe(1704010200000);
});

describe('columns', () => {
  test.each([
    'Datum,Eröffnung,Hoch,Tief,Schlusskurs,Volumen',
    'Date,Ouv.,Plus Haut,Plus Bas,Dernier,Vol.',
    'Data,Abertura,Máxima,Mínima,Último,Vol.',
    'Data,Otwarcie,Najwyższy,Najniższy,Zamknięcie,Wolumen',
    'Tarih,Açılış,Yüksek,Düşük,Şimdi,Hac.',
    'Дата,Откр.,Макс.,Мин.,Цена,Объём',
    '日期,开盘,高,低,收盘,交易量',
    '日付,始値,高値,安値,終値,出来高',
    '날짜,시가,고가,저가,종가,거래량',
    'Ngày,Mở,Cao,Thấp,Lần cuối,KL',
    'window_start,o,h,l,c,v',
    't,o,h,l,c,v',
    'date,1. open,2. high,3. low,4. close,5. volume',
    'Date,Open Price,High Price,Low Price,Close/Last,Total Volume',
    ',XAUUSD.Open,XAUUSD.High,XAUUSD.Low,XAUUSD.Close,XAUUSD.Volume',
    'time,mid.o,mid.h,mid.l,mid.c,volume',
    'date,bidopen,bidhigh,bidlow,bidclose,tickqty',
    '# Date,PX_OPEN,PX_HIGH,PX_LOW,PX_LAST,PX_VOLUME',
  ])('%s', (header) => expectClean([header, ...body]));

  test('in any order, among others', () =>
    fc.assert(
      fc.asyncProperty(fc.shuffledSubarray([...Array(13).keys()], { minLength: 13 }), async (order) => {
        const names =
          `${HEADER},Adj Close,Open Interest,Close time,Change %,Volume MA,Prev Close,Symbol`.split(',');
        const cells = (c) => [
          iso(c.timestamp),
          ...prices(c),
          c.volume,
          7,
          8,
          c.timestamp + 3599999,
          '1%',
          9,
          2000,
          'XAU',
        ];
        await expectClean(table([order.map((k) => names[k]).join()], (c) => order.map((k) => cells(c)[k])));
      }),
      { seed: 1, numRuns: 30 },
    ));

  test('bid is taken before ask', () =>
    expectClean(
      table(['Date,AskOpen,AskHigh,AskLow,AskClose,BidOpen,BidHigh,BidLow,BidClose,Volume'], (c) => [
        iso(c.timestamp),
        ...prices(c).map((p) => p + 1),
        ...prices(c),
        c.volume,
      ]),
    ));
  test('the opening time is taken before any other', () =>
    expectClean(
      table([`timestamp,${HEADER.replace('timestamp', 'timeOpen')}`], (c) => [
        c.timestamp + 3599999,
        iso(c.timestamp),
        ...prices(c),
        c.volume,
      ]),
    ));
  test('a row index, named or not', async () => {
    for (const top of [`,${HEADER}`, HEADER])
      await expectClean([top, ...body.map((line, i) => `${i},${line}`)]);
  });
  test('several header rows', async () => {
    const [tickers, names] = ['Ticker,GC=F,GC=F,GC=F,GC=F,GC=F', 'Price,Open,High,Low,Close,Volume'];
    await expectClean([names, tickers, 'Datetime,,,,,', ...body]);
    await expectClean([tickers, names, 'Datetime,,,,,', ...body]);
  });
  test.each(
    Object.entries({
      plain: body,
      'under a title': ['XAUUSD,H1', ...body],
      'date and time apart': exportLines(candles, at('yyyy.MM.dd,HH:mm')).slice(1),
      'after a symbol': exportLines(candles, at("'XAUUSD,60,'yyyyMMdd,HHmmss")).slice(1),
      'epochs and more columns': table([], (c) => [...Object.values(c), c.timestamp + 3599999, 5.5, 0]),
    }),
  )('no header: %s', (_, lines) => expectClean(lines));
});

describe('text', () => {
  const text = `${plain.join('\r\n')}\r\n`;
  const legacy = (hex) => Buffer.concat([Buffer.from(hex, 'hex'), Buffer.from(`\n${body.join('\n')}`)]);
  test.each(
    Object.entries({
      'UTF-8 with a mark': `\ufeff${text}`,
      'UTF-16LE': Buffer.from(`\ufeff${text}`, 'utf16le'),
      'UTF-16BE with no mark': Buffer.from(text, 'utf16le').swap16(),
      'Windows-1252': Buffer.from(text.replace(HEADER, 'Fecha,Apertura,Máximo,Mínimo,Último,Vol.'), 'latin1'),
      'Windows-1251': legacy('c4e0f2e02ccef2eaf02ccce0eaf12ccce8ed2cd6e5ede02ccee1fae5ec'),
      GBK: legacy('c8d5c6da2cbfaac5cc2cb8df2cb5cd2ccad5c5cc2cb3c9bdbbc1bf'),
      'carriage returns alone': plain.join('\r'),
      tabs: text.replaceAll(',', '\t'),
      bars: text.replaceAll(',', ' | '),
      blanks: text.replace('timestamp', 'date time').replaceAll(',', '   '),
      'decimal commas': `sep=;\n${text.replaceAll(',', ';').replaceAll('.', ',')}`,
      'every cell quoted': plain.map((line) => `"${line.replaceAll(',', '","')}"`),
      'every line quoted': plain.map((line) => `"${line}"`),
      'a cell of two lines': plain.map((line) => `${line},"a remark,\nin two lines"`),
      'a stray quote in two rows': plain.map((line, i) => `${line},${i % 2 ? '"' : ''}remark`),
      'titles, empty rows and a footer': [
        'Gold, hourly,,,,',
        'Exported,2024-04-01,,,,',
        '',
        ...plain.flatMap((line) => [line, ',,,,,']),
        'Downloaded on 04-01-2024',
      ],
      'two files joined': [...plain.slice(0, 3), `\ufeff${HEADER}`, ...plain.slice(2)],
      'newest first': [HEADER, ...body.toReversed()],
      shuffled: [HEADER, ...[3, 0, 4, 2, 1].map((i) => body[i])],
    }),
  )('%s', (_, content) => expectClean(content));

  test.each(['en-US', 'de-DE', 'fr-FR', 'de-CH', 'en-IN'])('numbers as %s groups them', (locale) =>
    expectClean(
      table([HEADER], (c) => [
        iso(c.timestamp),
        ...[...prices(c), c.volume].map((x) => `"${x.toLocaleString(locale)}"`),
      ]),
    ),
  );
  test('currency signs, and volumes that are abbreviated or missing', () =>
    expectClean(
      table([HEADER], (c, i) => [
        iso(c.timestamp),
        ...prices(c).map((p) => `$${p}`),
        ['121.32K', '0.98k', '0.0015M', '-', '42'][i],
      ]),
    ));
});
