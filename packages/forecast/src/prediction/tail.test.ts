import { expect, test } from 'vitest';
import { chanceBeyond } from './tail.js';

const held = [0.5, 0.8, 0.95];

test('past the last known distance the chance falls by a power: here to a quarter with each doubling', () => {
  const chances = [4, 8, 16].map((distance) => chanceBeyond(distance, [1, 2, 4], held));
  expect(chances).toEqual([0.05, 0.05 / 4, 0.05 / 16].map((chance) => expect.closeTo(chance, 12)));
});

test('last distances that show no slope leave no chance beyond them', () => {
  expect([chanceBeyond(5, [0, 0, 4], held), chanceBeyond(5, [1, 4, 4], held)]).toEqual([0, 0]);
});
