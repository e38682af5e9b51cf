// Lengths of time in milliseconds. This file imports nothing, so a browser bundle can take it as
// `@golddigger/candles/time-units`.
export const SECOND = 1000;
export const MINUTE = 60_000;
export const HOUR = 3_600_000;
export const DAY = 86_400_000;
export const WEEK = 604_800_000;
