import { adult, embeddings, fashion, published, withoutZeros, type Data } from './data.js';

export interface Folders {
  /** The public data sets. */
  data: string;
  fashion: string;
}

/** One without a `gamma` is for the linear trainers. */
export interface WideCase {
  name: string;
  gamma?: number;
  c: number;
  /** Whether scikit-learn is left out: it would take minutes, or has solved the same problem already. */
  isAlone?: boolean;
  load(folders: Folders): Data;
}

const images = (count: number) => (folders: Folders) => fashion(folders.fashion, count);

const withZeros: WideCase[] = [
  { name: 'fashion', gamma: 0.02, c: 10, load: images(8000) },
  { name: 'w8a', gamma: 0.09, c: 1, load: ({ data }) => published(data, 'w8a') },
  { name: 'adult', gamma: 0.1, c: 1, load: ({ data }) => adult(data) },
];

export const CASES: WideCase[] = [
  ...withZeros.flatMap((one) => [
    one,
    {
      ...one,
      name: `${one.name}-no-zeros`,
      isAlone: true,
      load: (at: Folders) => withoutZeros(one.load(at)),
    },
  ]),
  { name: 'synthetic-384', gamma: 1, c: 10, load: () => embeddings(8000, 384, 10) },
  { name: 'synthetic-384-two-classes', gamma: 1, c: 10, load: () => embeddings(8000, 384, 2) },
  { name: 'synthetic-1536', gamma: 1, c: 10, load: () => embeddings(5000, 1536, 10) },
  { name: 'letter', gamma: 0.0625, c: 1, load: ({ data }) => published(data, 'letter') },
  { name: 'fashion-linear', c: 1, load: images(8000) },
  { name: 'fashion-40000', gamma: 0.02, c: 10, isAlone: true, load: images(40_000) },
  { name: 'fashion-40000-linear', c: 1, isAlone: true, load: images(40_000) },
];
