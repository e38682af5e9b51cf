import { approximateCases } from './approximate/cases.js';
import { classificationCases } from './classification-cases.js';
import type { KernelCase } from './kernel-case.js';

export const cases: KernelCase[] = [...classificationCases, ...approximateCases];
