import type { Type } from '@tercet/shader/internal';
import { type Place, placeArguments, placeText, receivePlace, within } from './places.ts';
import type { WgslWriter } from './wgsl-writer.ts';

function hasTwoRowMatrix(type: Type): boolean {
  if (type.kind === 'struct') return type.members.some((member) => hasTwoRowMatrix(member.type));
  return type.kind === 'array' ? hasTwoRowMatrix(type.element) : type.kind === 'matrix' && type.rows === 2;
}

/**
 * The value in a place. naga crashes when it reads a whole struct from a uniform if a matrix of two rows is in it, so a
 * function puts such a value together from its parts.
 */
export function readPlace(writer: WgslWriter, given: Place, type: Type): string {
  if (!given.inUniform || (type.kind !== 'struct' && type.kind !== 'array') || !hasTwoRowMatrix(type))
    return placeText(given);
  const { parameters, place } = receivePlace(given, 'index');
  const reader = writer.once(`read ${placeText(place)}`, 'read', (name) => {
    const parts =
      type.kind === 'struct'
        ? type.members.map((member, i) => readPlace(writer, within(place, i), member.type))
        : Array.from({ length: type.count }, (_, i) => readPlace(writer, within(place, `${i}u`), type.element));
    const result = writer.type(type);
    return `fn ${name}(${parameters.join(', ')}) -> ${result} { return ${result}(${parts.join(', ')}); }`;
  });
  return `${reader}(${placeArguments(given).join(', ')})`;
}
