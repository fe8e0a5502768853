/** A shader's uniforms as parameters. */
import type { UniformValues } from '@tercet/scene';
import type { DataType, Shader, UniformValue } from '@tercet/shader';
import { ParameterSet } from './parameter-set.ts';
import { isNumeric, type ParameterSpec, type Values } from './spec.ts';
import { accept, expectation, fromText } from './values.ts';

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

/** Applies the value and range from a comment such as `speed: f32, // = 1.5 [0, 4]`. */
function withComment(spec: ParameterSpec, name: string, { source, file }: Shader): ParameterSpec {
  const [, note] = new RegExp(String.raw`(?<![\w.])${name}\s*:[^:\n\r]*?//\s*=(?!=)(.*)`).exec(source) ?? [];
  if (note === undefined) return spec;
  const [, text = note, min, max] = /^(.*)\[([^,]+),([^,]+)\]\s*$/.exec(note) ?? [];
  const ranged = isNumeric(spec) && min ? { ...spec, min: Number(min), max: Number(max) } : spec;
  const value = fromText(ranged, text);
  if (value !== undefined) return { ...ranged, value } as ParameterSpec;
  throw new RangeError(`${file}: the note on '${name}' should be ${expectation(ranged)}, not "${text.trim()}"`);
}

/**
 * Scalars are numbers, a `vec2f` is complex, and a longer vector is a colour if its name says so and else one number
 * for each component. Matrices and arrays are left alone. A value in `uniforms` comes before a note in the source.
 */
export function uniformParameters(shader: Shader, uniforms: UniformValues): UniformParameter[] {
  return uniformFields(shader).flatMap(({ name, type, owner = '' }): UniformParameter[] => {
    if (AUTOMATIC.includes(name) || (type.kind !== 'scalar' && type.kind !== 'vector')) return [];
    const preset = uniforms[name] ?? (uniforms[owner] as UniformValues | undefined)?.[name];
    const given = preset !== undefined;
    const numbers = typeof preset === 'object' ? Array.from(preset as ArrayLike<number>) : undefined;
    const single = (plain: ParameterSpec, value: unknown, read: UniformParameter['read']) => {
      const spec = withComment(plain, name, shader);
      const base = !given || accept(spec, value) !== undefined ? spec : plain;
      return [{ name, given, read, specs: { [name]: (given ? { ...base, value } : base) as ParameterSpec } }];
    };
    const scalar = SCALARS[type.scalar];
    if (type.kind === 'scalar')
      return single({ type: scalar, value: DEFAULTS.get(name) }, Number(preset), (values) => Number(values[name]));
    if (scalar === 'float' && (type.size === 2 || COLOR_NAME.test(name))) {
      const read = (values: Values) => (values[name] as readonly number[]).slice(0, type.size);
      return single({ type: type.size === 2 ? 'complex' : 'color' }, numbers, read);
    }
    const parts = [...'xyzw'.slice(0, type.size)].map((axis) => `${name}.${axis}`);
    const specs = Object.fromEntries(parts.map((part, i) => [part, { type: scalar, value: numbers?.[i] }]));
    return [{ name, given, specs, read: (values) => parts.map((part) => Number(values[part])) }];
  });
}

/** The values that a view of a shader starts with. */
export function notedUniforms(shader: Shader): UniformValues {
  const values = ({ name, specs, read }: UniformParameter) => [name, read(new ParameterSet(specs).values)];
  return Object.fromEntries(uniformParameters(shader, {}).map(values));
}
