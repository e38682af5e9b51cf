import type { Candle } from '@golddigger/candles';
import { z } from 'zod';

/** Checks one candle of a service's reply, whose numbers come as text. */
export function candleSchema(): z.ZodType<Candle> {
  const price = z.coerce.number().positive();
  return z
    .object({
      timestamp: z.coerce.number().int().positive(),
      open: price,
      high: price,
      low: price,
      close: price,
      volume: z.coerce.number().nonnegative(),
    })
    .refine(({ high, low }) => high >= low);
}
