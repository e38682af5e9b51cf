import { expect, test } from 'vitest';
import { labelStarts } from './labels.js';

const payrolls = { x: 70, length: 90 };

test("a label at the chart's edge stands right of its line", () => {
  expect(labelStarts([payrolls, { x: 400, length: 20 }])).toEqual([76, 375]);
});

test("it gives way where it would be read as the next line's", () => {
  expect(labelStarts([payrolls, { x: 165, length: 20 }])).toEqual([undefined, 140]);
});
