import { typeName } from './check/checked-type.ts';
import { ShaderError } from './errors/shader-error.ts';
import { columnStride, scalarCount, scalarSlots } from './ir/layout.ts';
import type { UniformBinding } from './ir/shader.ts';
import type { DataType, ScalarKind } from './ir/types.ts';

/**
 * A number for a scalar; a list of numbers for a vector, or for a matrix column by column; a list for an array,
 * of its elements or of all their numbers; an object for a struct.
 */
export type UniformValue =
  | number
  | boolean
  | ArrayLike<number>
  | readonly UniformValue[]
  | { readonly [member: string]: UniformValue | undefined };

const isList = (value: unknown): value is ArrayLike<unknown> => Array.isArray(value) || ArrayBuffer.isView(value);

/** Thrown with an empty path, which each level completes on the way out: a good write then builds no strings. */
class Mismatch extends Error {
  path = '';
}

function mismatch(wanted: string, value: unknown): never {
  const found = isList(value)
    ? `a list of ${value.length}`
    : typeof value === 'number'
      ? value
      : value === null
        ? 'null'
        : typeof value;
  throw new Mismatch(`must be ${wanted}, not ${found}`);
}

function writeScalar(view: DataView, offset: number, scalar: ScalarKind, given: unknown): void {
  const value = typeof given === 'boolean' ? Number(given) : given;
  if (typeof value !== 'number' || Number.isNaN(value)) mismatch('a number', value);
  if (scalar === 'f32') view.setFloat32(offset, value, true);
  else if (value === (scalar === 'i32' ? value | 0 : value >>> 0)) view.setInt32(offset, value, true);
  else mismatch(`a whole number that fits ${scalar}`, value);
}

function writePart(view: DataView, offset: number, type: DataType, value: unknown, key: string | number): void {
  try {
    write(view, offset, type, value);
  } catch (error) {
    if (error instanceof Mismatch) error.path = (typeof key === 'number' ? `[${key}]` : `.${key}`) + error.path;
    throw error;
  }
}

function writeArray(view: DataView, offset: number, type: Extract<DataType, { kind: 'array' }>, value: unknown): void {
  const { element, count, stride } = type;
  if (!isList(value)) mismatch('a list', value);
  const perElement = typeof value[0] === 'number' ? scalarCount(element) : 1;
  if (value.length > count * perElement || value.length % perElement)
    mismatch(`up to ${count} of ${typeName(element)}`, value);
  const slots = perElement > 1 ? scalarSlots(element) : undefined;
  for (let i = 0; i < value.length; i++) {
    const slot = slots?.[i % perElement];
    if (slot) writeScalar(view, offset + Math.floor(i / perElement) * stride + slot.offset, slot.scalar, value[i]);
    else writePart(view, offset + i * stride, element, value[i], i);
  }
}

function write(view: DataView, offset: number, type: DataType, value: unknown): void {
  if (type.kind === 'scalar') writeScalar(view, offset, type.scalar, value);
  else if (type.kind === 'array') writeArray(view, offset, type, value);
  else if (type.kind === 'struct') {
    if (typeof value !== 'object' || value === null || isList(value)) mismatch('an object', value);
    for (const [key, part] of Object.entries(value)) {
      const member = type.members.find(({ name }) => name === key);
      if (!member)
        throw new Mismatch(`has no member '${key}'; it has ${type.members.map(({ name }) => name).join(', ')}`);
      if (part !== undefined) writePart(view, offset + member.offset, member.type, part, key);
    }
  } else {
    const rows = type.kind === 'matrix' ? type.rows : type.size;
    const columns = type.kind === 'matrix' ? type.columns : 1;
    // Maths libraries for WebGPU keep columns of three padded to four.
    const given = isList(value) && type.kind === 'matrix' && rows === 3 && value.length === columns * 4 ? 4 : rows;
    if (!isList(value) || value.length !== columns * given) mismatch(`${columns * rows} numbers`, value);
    const scalar = type.kind === 'matrix' ? 'f32' : type.scalar;
    for (let column = 0; column < columns; column++) {
      for (let row = 0; row < rows; row++) {
        writeScalar(view, offset + column * columnStride(rows) + row * 4, scalar, value[column * given + row]);
      }
    }
  }
}

/**
 * Writes a value into the bytes of a uniform buffer, `offset` bytes into `view`. Members and trailing elements that
 * the value leaves out keep their bytes.
 *
 * @throws {ShaderError} with the code `uniform-value`, naming the member that does not fit.
 */
export function writeUniform(
  view: DataView,
  { name, type }: Pick<UniformBinding, 'name' | 'type'>,
  value: UniformValue,
  { offset = 0, file = 'shader.wgsl' }: { offset?: number; file?: string } = {},
): void {
  try {
    write(view, offset, type, value);
  } catch (error) {
    if (!(error instanceof Mismatch)) throw error;
    throw new ShaderError('uniform-value', `the uniform '${name}${error.path}' ${error.message}`, file);
  }
}
