import { show } from '../input/checks.js';
import { useHugePages } from '../input/fresh-memory.js';
import { loadAddon, type Addon, type Instructions, type NativeSweeps } from './addon.js';

/** What computes kernel values: WebAssembly, or the native code of `@golddigger/svm-linux-x64`. */
export type Backend = 'wasm' | 'native';

let locate = (): string => {
  throw new Error('it needs Node, and a bundled copy of this package does not look for it');
};
let found: { addon?: Addon; obstacle?: string } | undefined;

/** Only Node's entry point and its workers call this, so that bundlers meet neither the addon nor `import.meta`. */
export function lookForAddon(how: () => string): void {
  locate = how;
  found = undefined;
  // Memory alone is no reason to load it, in a process that has chosen WebAssembly.
  useHugePages((bytes) => found?.addon?.sweeps.preferHugePages(bytes));
}

function lookUp(): NonNullable<typeof found> {
  try {
    return (found ??= { addon: loadAddon(locate()) });
  } catch (error) {
    return (found = { obstacle: (error as Error).message });
  }
}

/** Where the addon is, if there is one. This does not load it. */
export function addonPath(): string | undefined {
  try {
    return found ? found.addon?.path : locate();
  } catch {
    return undefined;
  }
}

/** Throws if the native backend is not available. */
export function nativeSweeps(): NativeSweeps {
  const { addon, obstacle } = lookUp();
  if (addon) return addon.sweeps;
  throw new Error(`The native backend is not available: ${obstacle}. Leave backend out to use WebAssembly.`);
}

/** The instructions that the native backend uses here, or undefined if there is only WebAssembly. */
export function nativeInstructions(): Instructions | undefined {
  return lookUp().addon?.instructions;
}

/** The backend that will run. Throws if the one asked for is unknown or missing. */
export function resolveBackend(backend: Backend | undefined): Backend {
  if (backend !== undefined && backend !== 'wasm' && backend !== 'native')
    throw new RangeError(`backend must be 'wasm' or 'native', but is ${show(backend)}.`);
  if (backend === 'native') nativeSweeps();
  return backend ?? (lookUp().addon ? 'native' : 'wasm');
}
