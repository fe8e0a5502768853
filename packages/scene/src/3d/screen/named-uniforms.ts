import type { Numbers } from '@tercet/math';
import type { DrawContext, Program } from '@tercet/renderer';
import type { Offsets } from '@tercet/renderer/internal';
import type { DataType } from '@tercet/shader';

/** A member that is a struct is given as a function that writes it. */
type Member = number | Numbers | ((floats: Float32Array, at: Offsets) => void);

const membersOf = (type: DataType) => (type.kind === 'struct' ? type.members : []);

/** Writes one of a program's uniform variables, a struct of floats, by the names of its members. Gives its offset. */
export function namedUniforms(
  context: DrawContext,
  program: Program,
  values: Readonly<Record<string, Member>>,
  variable = 0,
): number {
  const { size, type } = program.shader.uniforms[variable];
  const start = context.uniforms.allocate(size);
  const { floats } = context.uniforms;
  for (const member of membersOf(type)) {
    const value = values[member.name];
    const at = (start + member.offset) / 4;
    if (typeof value === 'number') floats[at] = value;
    else if (typeof value !== 'function') floats.set(value, at);
    else value(floats.subarray(at), Object.fromEntries(membersOf(member.type).map((m) => [m.name, m.offset / 4])));
  }
  return start;
}
