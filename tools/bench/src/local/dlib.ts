import { execFileSync } from 'node:child_process';
import { buildPeer } from '@golddigger/testing';
import type { Programs } from './program.js';
import { settingsFor, type Method } from './settings.js';
import type { Mark } from './tally.js';

export type Runner = (method: Method, start: number[], programs: Programs) => Mark[];

/** Compiles the peer, or throws if that is not possible. */
export function dlibRunner(): Runner {
  const peer = buildPeer(new URL('../../peers/dlib-local.cpp', import.meta.url), 'dlib');
  return (method, start, { residuals, jacobian, gradient, hessian }) => {
    const { objectiveTolerance, bound, initialRadius, finalRadius, maxCalls } = settingsFor(start);
    const programs = [residuals, jacobian, gradient, hessian].map(({ instructions, outputs }) =>
      [instructions.length, instructions.flat().join(' '), outputs.length, outputs.join(' ')].join('\n'),
    );
    const header = [method, objectiveTolerance, bound, initialRadius, finalRadius, start.length, ...start];
    const input = [header.join(' '), ...programs, maxCalls].join('\n');
    const lines = execFileSync(peer, { input, encoding: 'utf8', maxBuffer: 2 ** 26 })
      .trim()
      .split('\n');
    return lines.map((line) => {
      const [y, calls, gradientCalls] = line.split(' ').map(Number);
      return { y, calls, gradientCalls };
    });
  };
}
