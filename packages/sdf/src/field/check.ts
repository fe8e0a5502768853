import { fail } from '@tercet/commands/internal';
import { type Numbers, type Vec3, vec3 } from '@tercet/math';

const shown = (value: unknown) =>
  typeof value === 'string' ? `'${value}'` : Array.isArray(value) ? `[${value.join(', ')}]` : String(value);

export function refuse(what: string, value: unknown, expected: string): never {
  fail('invalid-argument', `${what} is ${shown(value)}. Use ${expected}.`);
}

export const finite = (what: string, value: number): number =>
  Number.isFinite(value) ? value : refuse(what, value, 'a finite number');

export const positive = (what: string, value: number): number =>
  Number.isFinite(value) && value > 0 ? value : refuse(what, value, 'a number over 0');

export const nonNegative = (what: string, value: number): number =>
  Number.isFinite(value) && value >= 0 ? value : refuse(what, value, 'a number of 0 or more');

export const whole = (what: string, value: number, least: number, most: number): number =>
  Number.isInteger(value) && value >= least && value <= most
    ? value
    : refuse(what, value, `a whole number from ${least} to ${most}`);

/** A copy of two or three numbers, each passed by `check`. In 2D, z is 0. */
export function vector(what: string, value: Numbers, dimensions: number, check = finite): Vec3 {
  if (value?.length !== dimensions) refuse(what, value, `${dimensions} numbers`);
  return [0, 1, 2].map((i) => (i < dimensions ? check(`${what} (${'xyz'[i]})`, value[i]) : 0)) as Vec3;
}

/** Like `vector`, but a single number is used for every axis. */
export function perAxis(what: string, value: Numbers | number, dimensions: number, check = finite): Vec3 {
  return vector(what, typeof value === 'number' ? new Array(dimensions).fill(value) : value, dimensions, check);
}

export function direction(what: string, value: Numbers, dimensions: number): Vec3 {
  const given = vector(what, value, dimensions);
  return vec3.length(given) > 0 ? vec3.normalize(given) : refuse(what, value, 'a direction, not zeros');
}
