import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import type { LinearConstraints, QpOptions } from '@golddigger/optimize';
import { referencePath } from '@golddigger/testing';
import { matrix } from './contest.js';

type Entries = [row: number, column: number, value: number][];
type Stored = Record<'optimum' | 'constant', number> &
  Record<'lower' | 'upper', (number | null)[]> &
  Record<'equalities' | 'inequalities', { entries: Entries; values: number[] }> & {
    hessian: Entries;
    linear: number[];
  };

export interface PublicProgram {
  name: string;
  hessian: number[][];
  gradient: number[];
  options: Record<'lower' | 'upper', number[]> & Required<Omit<QpOptions, 'lower' | 'upper'>>;
  /** How far a value is from the reference optimum, as a share of its size or of 1. The reference is good to 1e-6. */
  errorOf(y: number): number;
}

function dense(entries: Entries, rows: number, columns: number): number[][] {
  const result = matrix(rows, columns, () => 0);
  for (const [i, j, value] of entries) result[i][j] = value;
  return result;
}

/** Forty of the quadratic programs of Maros and Mészáros (1999), from the reference folder. */
export function marosMeszaros(): PublicProgram[] {
  const text = gunzipSync(readFileSync(referencePath('reference/maros-meszaros.json.gz'))).toString();
  return Object.entries(JSON.parse(text) as Record<string, Stored>).map(([name, stored]) => {
    const n = stored.linear.length;
    const [equalities, inequalities] = [stored.equalities, stored.inequalities].map(
      ({ entries, values }): LinearConstraints => ({ rows: dense(entries, values.length, n), values }),
    );
    const lower = stored.lower.map((bound) => bound ?? -Infinity);
    const upper = stored.upper.map((bound) => bound ?? Infinity);
    return {
      name,
      hessian: dense(stored.hessian, n, n),
      gradient: stored.linear,
      options: { lower, upper, equalities, inequalities },
      errorOf: (y) => Math.abs(y + stored.constant - stored.optimum) / Math.max(1, Math.abs(stored.optimum)),
    };
  });
}
