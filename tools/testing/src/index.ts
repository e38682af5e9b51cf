export { appSandbox, type AppResult, type AppSandbox, type RunningApp } from './app-sandbox.js';
export { buildPeer } from './build-peer.js';
export { referencePath } from './reference-path.js';
export { seededRandom, type Random } from './seeded-random.js';
