/** Each names a pair of like methods; see ours.ts and peers/dlib-local.cpp. */
export const METHODS = [
  'bfgs',
  'lbfgs',
  'cg',
  'newton',
  'trust-region',
  'bfgs-numerical',
  'lbfgs-numerical',
  'cg-numerical',
  'bfgs-backtracking',
  'lbfgs-backtracking',
  'levenberg-marquardt',
  'quasi-newton',
  'bobyqa',
] as const;

export type Method = (typeof METHODS)[number];

/** What both sides are given. */
export interface Settings {
  maxCalls: number;
  /** For dlib, which has no default rule for stopping. Our methods run with theirs. */
  objectiveTolerance: number;
  /** The half-width of the box, for the methods of dlib that need one. */
  bound: number;
  initialRadius: number;
  finalRadius: number;
}

export function settingsFor(start: number[]): Settings {
  const initialRadius = Math.max(1, ...start.map((x) => Math.abs(x) / 10));
  return {
    maxCalls: 20_000,
    objectiveTolerance: 1e-14,
    bound: 1e7,
    initialRadius,
    finalRadius: 1e-8 * initialRadius,
  };
}
