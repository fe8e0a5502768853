// WebIDL's conversions to dictionaries, sequences, records and buffer sources.
import { type Converted, type Converter, refuseValue } from './converters.ts';

const isObject = (value: unknown): value is Record<PropertyKey, unknown> =>
  (typeof value === 'object' && value !== null) || typeof value === 'function';

export const isIterable = (value: unknown): value is Iterable<unknown> =>
  isObject(value) && value[Symbol.iterator] !== undefined;

/** The result is a copy, so a program may change or reuse its descriptor as soon as the call returns. */
export function dictionary<Members extends Record<string, Converter<unknown>>>(
  type: string,
  members: Members,
): Converter<{ readonly [Key in keyof Members]: Converted<Members[Key]> }> {
  const fields = Object.keys(members)
    .sort()
    .map((key) => ({ key, name: `${type}.${key}`, convert: members[key] }));
  return (value, name) => {
    const source = value ?? {};
    if (!isObject(source)) return refuseValue(value, name, `a ${type}`);
    const result: Record<string, unknown> = {};
    for (const field of fields) result[field.key] = field.convert(source[field.key], field.name);
    return result as { [Key in keyof Members]: Converted<Members[Key]> };
  };
}

/** A dictionary counts as empty when it is missing. This makes it one that must be given. */
export function required<T>(convert: Converter<T>): Converter<T> {
  return (value, name) => (value === undefined ? refuseValue(value, name, 'an object') : convert(value, name));
}

export function sequence<T>(convert: Converter<T>): Converter<T[]> {
  return (value, name) => {
    if (!isIterable(value)) return refuseValue(value, name, 'an array or another iterable');
    const items: T[] = [];
    for (const item of value) items.push(convert(item, name));
    return items;
  };
}

export function record<T>(convert: Converter<T>): Converter<Map<string, T>> {
  return (value, name) => {
    if (!isObject(value)) return refuseValue(value, name, 'an object');
    return new Map(Object.entries(value).map(([key, item]) => [key, convert(item, `${name}.${key}`)]));
  };
}

export interface BufferSource {
  readonly bytes: Uint8Array;
  /** Offsets and sizes in a typed array count its elements. In anything else they count bytes. */
  readonly elementSize: number;
}

/** Tells by the tag, because a test runner may hand over a buffer of another realm. */
const isBuffer = (value: unknown): value is ArrayBufferLike =>
  /^\[object (Shared)?ArrayBuffer\]$/.test(Object.prototype.toString.call(value));

/** A detached buffer is empty. No view can be made of it. */
const viewOf = (buffer: ArrayBufferLike, offset: number, length: number) =>
  length === 0 ? new Uint8Array(0) : new Uint8Array(buffer, offset, length);

export const bufferSource: Converter<BufferSource> = (value, name) => {
  if (ArrayBuffer.isView(value)) {
    const elementSize = (value as Uint8Array).BYTES_PER_ELEMENT ?? 1;
    return { bytes: viewOf(value.buffer, value.byteOffset, value.byteLength), elementSize };
  }
  if (isBuffer(value)) return { bytes: viewOf(value, 0, value.byteLength), elementSize: 1 };
  return refuseValue(value, name, 'an ArrayBuffer, a typed array or a DataView');
};
