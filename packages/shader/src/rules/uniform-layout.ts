import { scalarOf, typeName } from '../check/checked-type.ts';
import { fail } from '../errors/shader-error.ts';
import { roundUp } from '../ir/layout.ts';
import type { DataType } from '../ir/types.ts';
import type { Analysis } from './analysis.ts';

/** Bytes. In a uniform buffer, structs, arrays and array elements start at multiples of this. */
const UNIFORM_ALIGN = 16;

export function checkUniformLayout(analysis: Analysis, type: DataType, at: number): void {
  analysis.spend(1, at);
  if (scalarOf(type) === 'bool') fail('layout', at, 'a uniform cannot hold a bool; use u32');
  if (type.kind === 'array') {
    checkUniformLayout(analysis, type.element, at);
    if (type.stride % UNIFORM_ALIGN) {
      const cause = `the elements of ${typeName(type)} are ${type.stride} bytes apart`;
      fail('layout', at, `${cause}, but a uniform needs a multiple of 16; use vec4 elements`);
    }
  }
  if (type.kind !== 'struct') return;
  let free = 0;
  type.members.forEach(({ name, type: inner, offset }, i) => {
    const place = analysis.context.structs.get(type)?.members[i].at ?? at;
    checkUniformLayout(analysis, inner, place);
    if (offset < free || ((inner.kind === 'struct' || inner.kind === 'array') && offset % UNIFORM_ALIGN)) {
      fail(
        'layout',
        place,
        `'${name}' is at byte ${offset}, but a uniform needs a multiple of 16 here; add @align(16)`,
      );
    }
    if (inner.kind === 'struct') free = offset + roundUp(UNIFORM_ALIGN, inner.size);
  });
}
