export { serveLivePage, type LivePage, type LivePageOptions } from './live-page.js';
export type { PageAlert, PageProgress } from './page-state.js';
export type { FeedState, PageUpdate, Source } from './update.js';
