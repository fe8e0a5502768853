/** Memory that an expression names. Pointers are resolved to these while emitting, since GLSL has none. */
import type { DataType, Variable } from '@tercet/shader/internal';
import { columnStride, scalarCount } from '@tercet/shader/internal';
import type { GlslWriter } from './glsl-writer.ts';

export type Place =
  | { readonly text: string; readonly root?: Variable }
  /** In a uniform buffer: `offset` bytes on from the row that the terms in `row` add up to. */
  | { readonly rows: string; readonly row: string; readonly offset: number };

export function readPlace(writer: GlslWriter, place: Place, type: DataType): string {
  if ('text' in place) return place.text;
  const read = (part: DataType, offset: number): string =>
    readPlace(writer, { ...place, offset: place.offset + offset }, part);
  const series = (part: DataType, length: number, stride: number): string =>
    writer.construct(
      type,
      Array.from({ length }, (_, i) => read(part, i * stride)),
    );
  if (type.kind === 'struct')
    return writer.construct(
      type,
      type.members.map((member) => read(member.type, member.offset)),
    );
  if (type.kind === 'array') return series(type.element, type.count, type.stride);
  if (type.kind === 'matrix') {
    return series({ kind: 'vector', scalar: 'f32', size: type.rows }, type.columns, columnStride(type.rows));
  }
  const first = (place.offset % 16) / 4;
  const words = `${place.rows}[${place.row}${place.offset >> 4}].${'xyzw'.slice(first, first + scalarCount(type))}`;
  return type.scalar === 'u32' ? words : `${type.scalar === 'f32' ? 'uintBitsToFloat' : writer.type(type)}(${words})`;
}

export function memberPlace(base: Place, member: number, offset: number): Place {
  return 'text' in base ? { ...base, text: `${base.text}.m${member}` } : { ...base, offset: base.offset + offset };
}

/** `index` is a number, or the text of an `int` that is in range. */
export function elementPlace(writer: GlslWriter, base: Place, type: DataType, index: number | string): Place {
  if ('rows' in base) {
    const stride = type.kind === 'array' ? type.stride : type.kind === 'matrix' ? columnStride(type.rows) : 4;
    if (typeof index === 'number') return { ...base, offset: base.offset + index * stride };
    if (stride % 16 === 0) return { ...base, row: `${base.row}${index} * ${stride / 16} + ` };
  }
  const inner = type.kind === 'array' && type.element.kind !== 'struct' ? '.m0' : '';
  return { text: `${readPlace(writer, base, type)}[${index}]${inner}`, root: 'root' in base ? base.root : undefined };
}
