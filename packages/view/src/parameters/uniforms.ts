/** A shader's uniforms as parameters. */
import type { Rgba } from '@tercet/math';
import type { UniformValues } from '@tercet/scene';
import type { DataType, Shader, UniformValue } from '@tercet/shader';
import { componentsOf, isColor, type Note, noteOn, withNote } from './notes.ts';
import { ParameterSet } from './parameter-set.ts';
import { MEASURED, type ParameterSpec, type Values } from './spec.ts';
import { accept, firstValue } from './values.ts';

/** The renderer fills these in. */
const AUTOMATIC = ['time', 'resolution', 'viewportOrigin'];
const SCALARS = { f32: 'float', i32: 'integer', u32: 'unsigned', bool: 'unsigned' } as const;
const COLOR_NAME = /colou?r|tint|background/i;
/** The first values of a shader's bounds and zoom, if it gives none. */
const DEFAULTS = new Map(Object.entries({ left: -1, top: 1, right: 1, bottom: -1, zoom: 1 }));

/** A uniform, and the parameters that control it. */
export interface UniformParameter {
  readonly name: string;
  readonly specs: Readonly<Record<string, ParameterSpec>>;
  /** Whether code has given it a value. */
  readonly given: boolean;
  read(values: Values): UniformValue;
}

export function uniformFields({ uniforms }: Shader) {
  return uniforms.flatMap(({ name, type }): { name: string; type: DataType; owner?: string }[] =>
    type.kind === 'struct' ? type.members.map((member) => ({ ...member, owner: name })) : [{ name, type }],
  );
}

/** A colour's note is CSS, or numbers from 0 to 1 as the shader gets them. */
function colorSpec(note: Note | undefined, components: number): ParameterSpec {
  if (!note) return { type: 'color' };
  if (!/^[-+\d.]/.test(note.text)) return withNote({ type: 'color' }, note);
  const channels = componentsOf(note, components).map((text) => firstValue(withNote({ type: 'float' }, note, text)));
  return { type: 'color', value: channels as Rgba };
}

/** A value from code comes before that of a note, and before the note's range if it lies outside that. */
function withPreset(noted: ParameterSpec, value: unknown): ParameterSpec {
  if (value === undefined) return noted;
  return { ...(accept(noted, value) === undefined ? { type: noted.type } : noted), value } as ParameterSpec;
}

/**
 * Scalars are numbers, a `vec2f` is complex, and a longer vector is a colour if its name or its note says so and else
 * one number for each component. Matrices and arrays are left alone.
 */
export function uniformParameters(shader: Shader, uniforms: UniformValues): UniformParameter[] {
  return uniformFields(shader).flatMap(({ name, type, owner = '' }): UniformParameter[] => {
    if (AUTOMATIC.includes(name) || (type.kind !== 'scalar' && type.kind !== 'vector')) return [];
    const preset = uniforms[name] ?? (uniforms[owner] as UniformValues | undefined)?.[name];
    const given = preset !== undefined;
    const scalar = SCALARS[type.scalar];
    const note = noteOn(name, type.kind === 'vector' ? type.size : 1, shader);
    if (type.kind === 'scalar') {
      const noted = note ? withNote({ type: scalar }, note) : { type: scalar, value: DEFAULTS.get(name) };
      const spec = withPreset(noted, given ? Number(preset) : undefined);
      // A `width` with a note is the author's own, and not the picture's.
      const specs = { [name]: note && MEASURED.includes(name) ? { ...spec, measured: false } : spec };
      return [{ name, given, specs, read: (values) => Number(values[name]) }];
    }
    const numbers = typeof preset === 'object' ? Array.from(preset as ArrayLike<number>) : undefined;
    if (scalar === 'float' && (type.size === 2 || COLOR_NAME.test(name) || (note && isColor(note.text)))) {
      const complex = { type: 'complex' } as const;
      const noted = type.size > 2 ? colorSpec(note, type.size) : note ? withNote(complex, note) : complex;
      const read = (values: Values) => (values[name] as readonly number[]).slice(0, type.size);
      return [{ name, given, specs: { [name]: withPreset(noted, numbers) }, read }];
    }
    const parts = [...'xyzw'.slice(0, type.size)].map((axis) => `${name}.${axis}`);
    const specOfPart = (index: number): ParameterSpec =>
      note ? withNote({ type: scalar }, note, componentsOf(note, type.size)[index]) : { type: scalar };
    const specs = Object.fromEntries(parts.map((part, i) => [part, withPreset(specOfPart(i), numbers?.[i])]));
    return [{ name, given, specs, read: (values) => parts.map((part) => Number(values[part])) }];
  });
}

/** The values that a view of a shader starts with. */
export function notedUniforms(shader: Shader): UniformValues {
  const values = ({ name, specs, read }: UniformParameter) => [name, read(new ParameterSet(specs).values)];
  return Object.fromEntries(uniformParameters(shader, {}).map(values));
}
