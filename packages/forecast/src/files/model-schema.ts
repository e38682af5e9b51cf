import { utcGrid } from '@golddigger/candles';
import { z } from 'zod';
import { FEATURE_COUNT, FIRST_CLOCK_FEATURE } from '../direction/features.js';
import type { ForecastModel } from '../model/model.js';
import { clockOf } from '../range/clock.js';
import type { ForecastRecord } from '../record/record.js';
import type { RegressorParts } from '../regression/regressor.js';
import { gridSchema } from './grid-schema.js';
import { profilesOf, rangeSchema, rangeScoreSchema, type StoredRange } from './range-schema.js';
import { originFields, regressorSchema, settingsSchema, spanSchema } from './shared-fields.js';

type StoredAsIs =
  'timeframe' | 'horizon' | 'instrument' | 'grid' | 'synthetic' | 'span' | 'training' | 'record' | 'familiar';

/** The content of a model file. Each version has its own kind of `range`. Version 1 has no `grid`, and a shorter record. */
export interface StoredModel extends Pick<ForecastModel, StoredAsIs> {
  direction: RegressorParts;
  range?: StoredRange;
}

export function modelSchema(): z.ZodType<StoredModel> {
  const extent = z.tuple([z.number(), z.number()]);
  return z
    .object({
      ...originFields(),
      // A model read from a dlib file and written again has no span, training or familiar market.
      span: spanSchema().optional(),
      grid: gridSchema().optional(),
      training: z
        .object({ samples: z.int().positive(), settings: settingsSchema(), converged: z.boolean() })
        .optional(),
      record: recordSchema().optional(),
      familiar: z.object({ features: z.array(extent).length(FIRST_CLOCK_FEATURE), price: extent }).optional(),
      direction: regressorSchema(FEATURE_COUNT),
      range: rangeSchema().optional(),
    })
    .refine(
      ({ grid, timeframe }) => !grid || grid.timeframe === timeframe,
      'the grid does not fit the timeframe',
    )
    .refine(({ range, timeframe }) => {
      const { slotsPerDay } = clockOf(utcGrid(timeframe));
      const profiles = range ? profilesOf(range) : [];
      return profiles.every(({ week, utc }) => week.length === 7 * slotsPerDay && utc.length === slotsPerDay);
    }, 'the profiles do not fit the timeframe');
}

function recordSchema(): z.ZodType<ForecastRecord> {
  const number = z.number();
  return z.object({
    edge: z.boolean(),
    direction: z.object({ skill: number, hitRate: number, pValue: number }),
    range: rangeScoreSchema(),
    samples: z.int().positive(),
    span: spanSchema(),
    tunedOnPeriod: z.boolean().optional(),
    damage: z.array(z.string()).optional(),
  });
}
