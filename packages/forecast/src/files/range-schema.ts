import { z } from 'zod';
import { FORMAT_1_FEATURE_COUNT, type Format1Range } from '../range/frozen/format-1.js';
import {
  FORMAT_2_FEATURE_COUNT,
  RELEASE_SITUATIONS,
  SITUATIONS,
  type Format2Range,
} from '../range/frozen/format-2.js';
import type { FrozenRange } from '../range/frozen/frozen-ranges.js';
import { QUANTILES, type Levels } from '../range/levels.js';
import { EVENTS, isFormat3, JUMPS, type RangeModel } from '../range/range-model.js';
import type { Profile } from '../range/rivals/profile.js';
import type { RangeScore } from '../record/record.js';
import { COVERAGE_GROUPS } from '../record/score-groups.js';
import { partsOfRegressor, regressorFromParts, type RegressorParts } from '../regression/regressor.js';
import { regressorSchema } from './shared-fields.js';

/** A model of format 1 or 2 that is written again keeps its own kind of range. */
export type StoredRange =
  | RangeModel
  | (Omit<Format2Range, 'regressor'> & { regressor?: RegressorParts })
  | (Omit<Format1Range, 'regressor'> & { regressor: RegressorParts });

export function toStoredRange(range: RangeModel | FrozenRange): StoredRange {
  if (isFormat3(range)) return range;
  if (!('shapes' in range)) return { ...range, regressor: partsOfRegressor(range.regressor) };
  return { ...range, regressor: range.regressor && partsOfRegressor(range.regressor) };
}

export function fromStoredRange(range: StoredRange): RangeModel | FrozenRange {
  if (isFormat3(range)) return range;
  if (!('shapes' in range)) return { ...range, regressor: regressorFromParts(range.regressor) };
  return { ...range, regressor: range.regressor && regressorFromParts(range.regressor) };
}

export function profilesOf(range: StoredRange): Profile[] {
  const own = isFormat3(range) ? [range.season] : [range.usual, range.ahead];
  return 'seasonal' in range ? [...own, range.seasonal.profile] : own;
}

export function rangeSchema(): z.ZodType<StoredRange> {
  const [positive, share] = [z.number().positive(), z.number().min(0).max(1)];
  const profile = z.object({ week: z.array(z.number()), utc: z.array(z.number()) });
  const sides = z.object({ up: levelsSchema(), down: levelsSchema() });
  const atr = z.object({ scale: positive, levels: sides });
  const seasonal = z.object({ profile, levels: sides });
  const rising = (length: number): z.ZodType<number[]> =>
    z
      .array(z.number().nonnegative())
      .length(length)
      .refine(
        (values) => QUANTILES.every((_, i) => i === 0 || values[i] >= values[i - 1]),
        'they do not rise',
      );
  const quantiles = rising(QUANTILES.length);
  const frozen = { usual: profile, ahead: profile, atr };
  return z.union([
    z.object({
      season: z.object({
        week: z.array(positive),
        utc: z.array(positive),
        events: z.record(z.enum(EVENTS), positive),
      }),
      multiples: z.array(rising(QUANTILES.length + 1)).min(JUMPS.length + 1),
      gapShares: z.object({ weekend: share, break: share }),
      gap: levelsSchema(),
      candles: z.int().positive(),
      atr,
      seasonal,
    }),
    z.object({
      ...frozen,
      releases: z.record(z.enum(RELEASE_SITUATIONS), z.number()),
      shapes: z.record(z.enum(SITUATIONS), z.object({ up: quantiles, down: quantiles })),
      seasonal,
      regressor: regressorSchema(FORMAT_2_FEATURE_COUNT).optional(),
    }),
    z.object({ ...frozen, levels: sides, regressor: regressorSchema(FORMAT_1_FEATURE_COUNT) }),
  ]);
}

export function rangeScoreSchema(): z.ZodType<RangeScore> {
  const [number, count] = [z.number(), z.int().positive()];
  const group = z.object({ samples: count, occasions: count, coverage: levelsSchema() });
  return z.object({
    r2: number,
    atrR2: number,
    pinballRatio: number,
    coverage: levelsSchema(),
    seasonalR2: number.optional(),
    seasonalPinballRatio: number.optional(),
    groups: z.partialRecord(z.enum(COVERAGE_GROUPS), group).optional(),
  });
}

function levelsSchema(): z.ZodType<Levels> {
  const level = z.number().nonnegative();
  return z.object({ '0.5': level, '0.8': level, '0.95': level });
}
