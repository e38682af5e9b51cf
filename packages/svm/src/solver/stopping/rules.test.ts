import { describe, expect, it } from 'vitest';
import { endingAt, hasConverged, Refinement, subproblemGoal } from './rules.js';

it.each([
  [10, 2, true],
  [10.01, 0, false],
  [0, 2.01, false],
  [NaN, 0, false],
  [0, NaN, false],
])(
  'at a tolerance of 10, a gap of %d with a rounding error of %d has converged: %s',
  (gap, error, verdict) => {
    expect(hasConverged(gap, error, 10)).toBe(verdict);
  },
);

it.each([
  [1, 5, 0, 'solved'],
  [1.01, 0, 1, undefined],
  [5, 5, 0, 'noisy'],
  [Infinity, 0, 1, 'noisy'],
  [NaN, 0, 1, 'noisy'],
  [5, 4, 0, 'exhausted'],
])('aiming at 1, a gap of %d with noise of %d and %i steps left ends as %s', (gap, noise, steps, ending) => {
  expect(endingAt(gap, 1, noise, steps)).toBe(ending);
});

it('solves a working set to a fifth of the gap, and never past four fifths of the tolerance', () => {
  const goals = [
    subproblemGoal(100, 10, false),
    subproblemGoal(20, 10, false),
    subproblemGoal(100, 10, true),
  ];
  expect(goals).toEqual([20, 8, 8]);
});

describe('refinement to a tolerance of 10', () => {
  /** What follows each of these descents, of which the first was in float32. */
  function after(...descents) {
    const refinement = new Refinement('Single', 10);
    return descents.map(([ending, gap, error = 0]) =>
      refinement.goesOn(ending, gap, error) ? refinement.precision : 'stop',
    );
  }

  it('stops within the tolerance, or out of steps, and not before', () => {
    expect(after(['noisy', 10])).toEqual(['stop']);
    expect(after(['exhausted', 500])).toEqual(['stop']);
    expect(after(['solved', 10.1])).toEqual(['Single']);
  });

  it('keeps a precision while the gap falls fourfold, then tries float64, and then gives up', () => {
    const descents = [1600, 400, 101, 100, 26].map((gap) => ['noisy', gap]);
    expect(after(...descents)).toEqual(['Single', 'Single', 'Double', 'Double', 'stop']);
  });

  it('does not repeat a descent that stalled', () => {
    expect(after(['stalled', 900], ['stalled', 100])).toEqual(['Double', 'stop']);
  });

  it('forgives a near miss, but only of a solved descent whose gap can be trusted', () => {
    const second = (descent) => after(['noisy', 30], descent)[1];
    expect(second(['solved', 20, 2])).toBe('Single');
    expect(
      [
        ['solved', 21],
        ['noisy', 20],
        ['solved', 20, 3],
      ].map(second),
    ).toEqual(['Double', 'Double', 'Double']);
  });
});
