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
    `${data}: ${samples.rows.length.toLocaleString('en-US')} ${kind} samples, ${from} to ${to}, looking ${samples.horizon} candles ahead.`,
    `Each trial of C, epsilon and gamma is scored on ${folds.length} periods, after training on the candles before each.`,
    `Ranges: ${searched.join(', ')}. Tolerance ${rounded(tolerance)}.`,
    ...(resume ? [`Resuming after ${resume.calls} finished trials.`] : []),
  ].join('\n');
}

function describeSettings({ settings: { c, epsilon, gamma } }: TuningTrial): string {
  return `C ${rounded(c)}, epsilon ${rounded(epsilon)}, gamma ${rounded(gamma)}`;
}

export function describeTrial(trial: TuningTrial): string {
  return `${describeSettings(trial)}, error ${errorText(trial.mse)}`;
}

export function describeResult({ output, plan, origin }: Job, result: TuningResult): string {
  const { baselineMse } = plan;
  const difference = 100 * (result.mse / baselineMse - 1);
  const relation = `${Math.abs(difference).toFixed(2)}% ${difference < 0 ? 'less' : 'more'}`;
  const rows = [
    ['', 'Mean squared error'],
    [`Best of ${result.trials.length} trials`, errorText(result.mse)],
    ['Always predicting no move', errorText(baselineMse)],
  ];
  return [
    `\n${output}: The best settings had ${relation} error than predicting no move, ${difference < 0 ? 'which is not evidence of skill' : 'so they show no skill'}.`,
    ...(difference < 0
      ? [
          "They were picked on the same candles that scored them, which flatters them. See the trainer's record, and trust only later candles.",
        ]
      : []),
    ...rows.map(([name, error]) => `  ${name.padEnd(25)}${error.padStart(21)}`),
    `Wrote ${output}${origin.synthetic ? ', tuned on synthetic data' : ''}: ${describeSettings(result)}.`,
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
    warnings.push('No trial beats predicting no move: these settings show no skill at direction.');
  if (cutShort > 0) {
    const best = converged ? '' : ', the best among them';
    warnings.push(
      `${cutShort} of ${trials.length} trials took too long and were scored unfinished${best}. A lower --c-range avoids that.`,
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
