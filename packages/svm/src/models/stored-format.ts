import { show } from '../input/checks.js';

/** How everything that this package stores begins. */
export interface Stored<Type extends string = string> {
  readonly format: 'golddigger-svm';
  readonly version: 1;
  readonly type: Type;
}

export function stored<Type extends string>(type: Type): Stored<Type> {
  return { format: 'golddigger-svm', version: 1, type };
}

/** Returns the type of stored JSON, or says why this release cannot read it. */
export function storedType(json: unknown): string {
  if (typeof json === 'string')
    throw new TypeError('Expected parsed JSON, but got text: call JSON.parse first.');
  if (ArrayBuffer.isView(json) || json instanceof ArrayBuffer)
    throw new TypeError(
      'Expected parsed JSON, but got bytes: call modelFromBytes, or JSON.parse if they are text.',
    );
  const { format, version, type } = (json ?? {}) as Partial<Stored>;
  if (format !== 'golddigger-svm') throw new TypeError('This JSON was not written by @golddigger/svm.');
  if (version !== 1) {
    throw new RangeError(
      `This JSON has format version ${show(version)}, and this release reads 1: update @golddigger/svm.`,
    );
  }
  return String(type);
}
