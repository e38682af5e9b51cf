import type { TuningResult, TuningTrial } from '@golddigger/forecast';
import type { Job } from './load-job.js';

const NAMES = { c: 'C', epsilon: 'epsilon', gamma: 'gamma' } as const;

const rounded = (value: number): number => Number(value.toPrecision(4));
const errorText = (mse: number): string => mse.toExponential(5);

export function describeJob({ data, timeframe, origin, plan, resume }: Job): string {
  const { samples, folds, ranges, tolerance } = plan;
  const [from, to] = [samples.span.from, samples.span.to].map((time) =>
    new Date(time).toISOString().slice(0, 10),
  );
  const kind = `${origin.synthetic ? 'synthetic ' : ''}${timeframe}`;
  const searched = (['c', 'epsilon', 'gamma'] as const).map(
    (name) => `${NAMES[name]} ${ranges[name].min}:${ranges[name].max}`,
  );
  return [
    `${data}: ${samples.rows.length.toLocaleString('en-US')} ${kind} samples, ${from} to ${to}, in ${folds.length} forward folds purged by ${samples.horizon} candles.`,
    `Ranges: ${searched.join(', ')}. Tolerance ${rounded(tolerance)}.`,
    ...(resume ? [`Resuming after ${resume.calls} finished trials.`] : []),
  ].join('\n');
}

export function describeTrial({ settings: { c, epsilon, gamma }, mse }: TuningTrial): string {
  return `C ${rounded(c)}, epsilon ${rounded(epsilon)}, gamma ${rounded(gamma)}, MSE ${errorText(mse)}`;
}

export function describeResult({ output, plan, origin }: Job, result: TuningResult): string {
  const { baselineMse } = plan;
  const difference = 100 * (result.mse / baselineMse - 1);
  const relation = `${Math.abs(difference).toFixed(2)}% ${difference < 0 ? 'lower' : 'higher'}`;
  return [
    `Best of ${result.trials.length} trials: ${describeTrial(result)}.`,
    `Always predicting zero gives MSE ${errorText(baselineMse)}; the best trial's is ${relation}.`,
    ...(difference < 0
      ? [
          "That is not evidence of skill: the trial was picked on the same folds that scored it, which flatters it. See the trainer's record, and trust only candles later than these.",
        ]
      : []),
    `Wrote ${output}${origin.synthetic ? ', tuned on synthetic data' : ''}.`,
  ].join('\n');
}

export function resultWarnings({ plan }: Job, { mse, edges, converged, trials }: TuningResult): string[] {
  const cutShort = trials.filter((trial) => !trial.converged).length;
  const warnings = edges.map(({ setting, end }) => {
    // A kernel that is very wide, or very narrow, tells no sample from another.
    const flattens = setting === 'c' ? end === 'min' : setting === 'gamma' || end === 'max';
    const caveat = flattens ? ', but brings the forecast closer to a constant' : '';
    const edge = end === 'min' ? 'lower' : 'upper';
    return `The best ${NAMES[setting]} lies on the ${edge} edge of its range. A wider --${setting}-range may score better${caveat}.`;
  });
  if (mse >= plan.baselineMse)
    warnings.push('No trial beats predicting zero: these settings show no skill at direction.');
  if (cutShort > 0) {
    const best = converged ? '' : ', the best among them';
    warnings.push(
      `${cutShort} of ${trials.length} trials ran out of their work budget and were scored unconverged${best}. A lower --c-range avoids that.`,
    );
  }
  return warnings;
}

export function resultToJSON({ output, plan, origin }: Job, result: TuningResult): object {
  const { c, epsilon, gamma } = result.settings;
  const { baselineMse } = plan;
  return {
    output,
    c,
    epsilon,
    gamma,
    mse: result.mse,
    baselineMse,
    calls: result.trials.length,
    ...(origin.synthetic && { synthetic: true }),
  };
}
