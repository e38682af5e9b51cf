import { checkFinite, show } from '../../input/checks.js';
import { classesFromJSON, type Label } from '../../input/labels.js';
import { toColumn } from '../../input/table.js';
import { kernelToJSON, type KernelJSON } from '../../kernels/kernel-to-json.js';
import type { Kernel } from '../../kernels/kernels.js';
import { factsOf, type MachineName } from '../../models/machine.js';
import type { SvmModelJSON } from '../../models/solved-model.js';
import { fitFromJSON } from '../../models/stored-fit.js';
import { stored, type Stored } from '../../models/stored-format.js';
import { listToJSON } from '../../models/stored-tables.js';
import { vectorsFromJSON, vectorsToJSON, type VectorsJSON } from '../../models/stored-vectors.js';
import { calibrationFromJSON, type Calibration } from '../probability/platt.js';
import type { Machine, Machines } from './machines.js';

/** A row that supports several pairs is stored once. Each pair names its own by their `supportIndices`. */
export interface ClassifierJSON<Class extends Label = number> extends Stored<'classifier'> {
  readonly kernel: KernelJSON;
  readonly features: number;
  readonly classes: Class[];
  readonly supportIndices: number[];
  readonly supportVectors: number[][];
  readonly sparseVectors?: VectorsJSON['sparseVectors'];
  readonly open?: true;
  readonly machine?: MachineName;
  readonly precedence?: number[];
  readonly pairs: (Pick<SvmModelJSON, 'supportIndices' | 'coefficients' | 'bias' | 'fit'> & {
    readonly calibration?: Calibration;
  })[];
}

export function classifierToJSON<Class extends Label>(
  classes: readonly Class[],
  { kernel, vectors, form, supportIndices, machines, machine, precedence }: Machines,
  mode: unknown,
): ClassifierJSON<Class> {
  return {
    ...stored('classifier'),
    kernel: kernelToJSON(kernel),
    classes: [...classes],
    ...factsOf({ machine }),
    ...(precedence && { precedence: [...precedence] }),
    supportIndices: [...supportIndices],
    ...vectorsToJSON(vectors, form, mode),
    pairs: machines.map(({ slots, weights, bias, fit, calibration }) => ({
      supportIndices: Array.from(slots, (slot) => supportIndices[slot]),
      coefficients: listToJSON(weights, mode),
      bias,
      fit: { ...fit },
      ...(calibration && { calibration: { ...calibration } }),
    })),
  };
}

/** The arguments of `classifier`. */
export function classifierParts(json: ClassifierJSON<Label>, kernel: Kernel): [Label[], Machines] {
  const classes = classesFromJSON(json.classes);
  const needed = (classes.length * (classes.length - 1)) / 2;
  if (!Array.isArray(json.pairs) || json.pairs.length !== needed)
    throw new RangeError(`${classes.length} classes need ${needed} pairs, not ${show(json.pairs?.length)}.`);

  const { vectors, form } = vectorsFromJSON(json);
  const supportIndices = [...toColumn('supportIndices', json.supportIndices, vectors.count)];
  const slotOf = new Map(supportIndices.map((row, slot) => [row, slot]));
  const machines = json.pairs.map((pair, index): Machine => {
    const name = `pairs[${index}].supportIndices`;
    const slots = Int32Array.from(
      toColumn(name, pair?.supportIndices, pair?.supportIndices?.length),
      (row) => {
        const slot = slotOf.get(row);
        if (slot !== undefined) return slot;
        throw new RangeError(`${name} names row ${row}, which is not among the support vectors.`);
      },
    );
    return {
      slots,
      weights: toColumn('coefficients', pair.coefficients, slots.length),
      bias: checkFinite('bias', pair.bias),
      fit: fitFromJSON(pair.fit),
      calibration: pair.calibration === undefined ? undefined : calibrationFromJSON(pair.calibration),
    };
  });
  const precedence = json.precedence && [...toColumn('precedence', json.precedence, classes.length)];
  if (precedence && !classes.every((_, place) => precedence.includes(place)))
    throw new RangeError('precedence must name the place of each class once.');
  return [
    classes,
    { kernel, vectors, form, supportIndices, machines, machine: factsOf(json).machine, precedence },
  ];
}
