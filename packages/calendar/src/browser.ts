// What a bundler for browsers finds in this package: calendars, without files or the feed.
export { builtInCalendar } from './built-in.js';
export { calendarOf } from './calendar.js';
export { releaseOf } from './release.js';
