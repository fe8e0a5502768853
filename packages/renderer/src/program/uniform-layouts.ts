import type { DataType, Shader } from '@tercet/shader';

/** Where each member of a struct starts, in floats from the start of the struct. */
export type Offsets = Readonly<Record<string, number>>;

export interface StructLayout {
  readonly floats: number;
  readonly at: Offsets;
}

/** By the name that each struct has in the WGSL. */
export type UniformLayouts = Readonly<Record<string, StructLayout>>;

/** Reflects every struct in a shader's uniforms, nested ones too, so that no offset has to be numbered by hand. */
export function uniformLayoutsOf(shader: Shader): UniformLayouts {
  const layouts: Record<string, StructLayout> = {};
  const visit = (type: DataType): void => {
    if (type.kind === 'array') visit(type.element);
    if (type.kind !== 'struct') return;
    const at = Object.fromEntries(type.members.map(({ name, offset }) => [name, offset / 4]));
    layouts[type.name] = { floats: type.size / 4, at };
    for (const member of type.members) visit(member.type);
  };
  for (const { type } of shader.uniforms) visit(type);
  return layouts;
}
