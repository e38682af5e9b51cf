// The second half of a kernel value: each function maps the pairings from `start` to `end` in place.
//
// 2^x is 2^k · p(x - k), with k the nearest integer and p interpolating at Chebyshev nodes. Adding a rounder
// (1.5 · 2^mantissa bits) leaves k in the low bits of the sum, from where a shift moves it to the exponent.
// Constants are loaded from memory because V8 rebuilds a SIMD literal at every use, even inside a loop.
import { mulAdd } from './arithmetic';

// The forms of src/evaluation/points.ts.
export const EXP2_OF_DISTANCE = 1;
export const POWER = 2;
export const TANH = 3;

/** The floor that keeps products clear of subnormals, the rounder, and p from its highest power down: error 2e-7. */
const SINGLE = memory.data<f32>([
  -60, 12582912, 0.0013381302537320797, 0.009666368515385448, 0.05550381013796457, 0.2402234903802036,
  0.6931471805599453, 1,
]);

/** The same for f64: error 6e-16. */
const DOUBLE = memory.data<f64>([
  -900, 6755399441055744, 7.070977866508139e-9, 1.0205905413765595e-7, 1.3215451633221434e-6,
  1.5252672924850737e-5, 0.0001540353042477653, 0.0013333558200794592, 0.009618129107618665,
  0.05550410866465167, 0.24022650695910075, 0.6931471805599462, 1,
]);

function constant<T>(index: usize): v128 {
  return v128.load_splat<T>((sizeof<T>() === 4 ? SINGLE : DOUBLE) + index * sizeof<T>());
}

export function exp2Single(start: usize, end: usize): void {
  const floor = constant<f32>(0);
  const rounder = constant<f32>(1);
  const c5 = constant<f32>(2);
  const c4 = constant<f32>(3);
  const c3 = constant<f32>(4);
  const c2 = constant<f32>(5);
  const c1 = constant<f32>(6);
  const c0 = constant<f32>(7);
  for (let at = start; at < end; at += 16) {
    const x = f32x4.pmax(v128.load(at), floor);
    const rounded = f32x4.add(x, rounder);
    const f = f32x4.sub(x, f32x4.sub(rounded, rounder));
    let p = mulAdd<f32>(c5, f, c4);
    p = mulAdd<f32>(p, f, c3);
    p = mulAdd<f32>(p, f, c2);
    p = mulAdd<f32>(p, f, c1);
    p = mulAdd<f32>(p, f, c0);
    v128.store(at, i32x4.add(p, i32x4.shl(rounded, 23)));
  }
}

function floored(at: usize): v128 {
  return f64x2.pmax(v128.load(at), constant<f64>(0));
}

function fractionOf(x: v128): v128 {
  const rounder = constant<f64>(1);
  return f64x2.sub(x, f64x2.sub(f64x2.add(x, rounder), rounder));
}

/** Replaces the exponents at `at`, given p of their fractions. */
function scale(at: usize, p: v128): void {
  v128.store(at, i64x2.add(p, i64x2.shl(f64x2.add(floored(at), constant<f64>(1)), 52)));
}

/** A whole line at a time: one polynomial alone would leave the processor waiting on its last product. */
export function exp2Double(start: usize, end: usize): void {
  for (let at = start; at < end; at += 64) {
    const f0 = inline.always(fractionOf(floored(at)));
    const f1 = inline.always(fractionOf(floored(at + 16)));
    const f2 = inline.always(fractionOf(floored(at + 32)));
    const f3 = inline.always(fractionOf(floored(at + 48)));
    let p0 = constant<f64>(2);
    let p1 = p0;
    let p2 = p0;
    let p3 = p0;
    for (let index: usize = 3; index < 13; index += 2) {
      const higher = constant<f64>(index);
      const lower = constant<f64>(index + 1);
      p0 = mulAdd<f64>(mulAdd<f64>(p0, f0, higher), f0, lower);
      p1 = mulAdd<f64>(mulAdd<f64>(p1, f1, higher), f1, lower);
      p2 = mulAdd<f64>(mulAdd<f64>(p2, f2, higher), f2, lower);
      p3 = mulAdd<f64>(mulAdd<f64>(p3, f3, higher), f3, lower);
    }
    inline.always(scale(at, p0));
    inline.always(scale(at + 16, p1));
    inline.always(scale(at + 32, p2));
    inline.always(scale(at + 48, p3));
  }
}

/** tanh x = (e - 1) / (e + 1) with e = exp 2x. Beyond x = 20 it is 1 to the last bit. */
export function tanh(start: usize, end: usize): void {
  const ceiling = f64x2.splat(20);
  const toExponent = f64x2.splat(2 * Math.LOG2E);
  const one = f64x2.splat(1);
  for (let at = start; at < end; at += 16)
    v128.store(at, f64x2.mul(f64x2.pmin(v128.load(at), ceiling), toExponent));
  exp2Double(start, end);
  for (let at = start; at < end; at += 16) {
    const e = v128.load(at);
    v128.store(at, f64x2.div(f64x2.sub(e, one), f64x2.add(e, one)));
  }
}

export function power(start: usize, end: usize, degree: i32): void {
  if (degree === 1) return;
  for (let at = start; at < end; at += 32) {
    const x0 = v128.load(at);
    const x1 = v128.load(at, 16);
    let p0 = x0;
    let p1 = x1;
    for (let k = 1; k < degree; k++) {
      p0 = f64x2.mul(p0, x0);
      p1 = f64x2.mul(p1, x1);
    }
    v128.store(at, p0);
    v128.store(at, p1, 16);
  }
}

/** For any form in f64. A distance has been scaled to an exponent already. */
export function transform(start: usize, end: usize, form: i32, parameter: f64): void {
  if (form === POWER) power(start, end, <i32>parameter);
  else if (form === TANH) tanh(start, end);
  else exp2Double(start, end);
}
