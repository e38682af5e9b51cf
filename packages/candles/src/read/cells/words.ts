/** Lower case without accents, so that `Máximo`, `MAXIMO` and `maximo` are one word. */
export function fold(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase().replaceAll('ı', 'i').normalize('NFC');
}

const LANGUAGES = ['en', 'en-GB', 'de', 'fr', 'es', 'pt', 'it', 'nl', 'pl', 'ru', 'tr', 'id', 'sv'];
const FILLERS = ['de', 'of', 'at', 'st', 'nd', 'rd', 'th', 't', 'г', '年', '月', '日', '년', '월', '일'];

let calendarWords: Map<string, number> | undefined;

/** The month that a folded word names, 1 to 12; 0 for a weekday or a filler that a date may hold; else undefined. */
export function monthOfWord(word: string): number | undefined {
  return (calendarWords ??= listCalendarWords()).get(word);
}

function listCalendarWords(): Map<string, number> {
  const words = new Map([...FILLERS.map((word) => [word, 0] as const), ['mrz', 3]]);
  const learn = (part: 'weekday' | 'month', dates: number[], options: Intl.DateTimeFormatOptions): void => {
    for (const language of LANGUAGES) {
      const format = new Intl.DateTimeFormat(language, { ...options, timeZone: 'UTC' });
      dates.forEach((date, i) => {
        const name = format.formatToParts(date).find(({ type }) => type === part)?.value ?? '';
        words.set(fold(name).replace('.', ''), part === 'month' ? i + 1 : 0);
      });
    }
  };
  const days = Array.from({ length: 7 }, (_, day) => Date.UTC(2024, 0, day));
  const months = Array.from({ length: 12 }, (_, month) => Date.UTC(2024, month));
  // Months come second, so that "mar" is March and not a Spanish Tuesday.
  for (const weekday of ['short', 'long'] as const) learn('weekday', days, { weekday });
  for (const month of ['short', 'long'] as const) {
    learn('month', months, { month });
    learn('month', months, { month, day: 'numeric' });
  }
  return words;
}
