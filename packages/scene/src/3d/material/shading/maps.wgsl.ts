import type { TextureUse } from '@tercet/renderer';
import { DECODE_TARGET } from '../../../color/srgb.wgsl.ts';
import type { MapRead, MapTable } from './map-table.ts';
import type { MapSlot } from './texture-map.ts';

/** The input that a map's coordinates come from. It falls back on the first set where there is no second. */
export const uvInputOf = ({ uvSet }: MapRead, inputs: ReadonlySet<string>): string | undefined =>
  uvSet && inputs.has('uv1') ? 'uv1' : inputs.has('uv') ? 'uv' : undefined;

/** The transform of a map is a member of `material` that has the map's name. */
export const transformMembers = ({ reads }: MapTable): string[] =>
  reads.filter((read) => read.transformed).map(({ slot }) => `${slot.name}: mat2x3f`);

export const textureUsesOf = ({ reads }: MapTable): Record<string, TextureUse> =>
  Object.fromEntries(reads.map(({ unit, slot }) => [`map${unit}`, slot.holds === 'color' ? 'linear' : 'raw']));

export function mapDeclarations({ textures, reads }: MapTable): string[] {
  const bindings = textures.map(
    (_, unit) => /* wgsl */ `
@group(1) @binding(${2 * unit + 1}) var map${unit}: texture_2d<f32>;
@group(1) @binding(${2 * unit + 2}) var sampler${unit}: sampler;`,
  );
  return reads.some((read) => read.rendered) ? [...bindings, DECODE_TARGET] : bindings;
}

/** Declares the texel of every slot. Maps that would read the same texel share one sample. */
export function mapStatements(slots: readonly MapSlot[], { reads }: MapTable, inputs: ReadonlySet<string>): string {
  const sampledAs = new Map<string, string>();
  const statements = slots.map((slot) => {
    const { name } = slot;
    const read = reads.find((each) => each.slot === slot);
    if (!read) return `let ${name} = vec4f(1);`;
    const input = uvInputOf(read, inputs);
    const given = input ? `in.${input}` : 'vec2f()';
    const row = (i: number) => `dot(material.${name}[${i}], vec3f(${given}, 1))`;
    const uv = read.transformed ? `vec2f(${row(0)}, ${row(1)})` : given;
    const sample = `textureSample(map${read.unit}, sampler${read.unit}, ${name}Uv)`;
    const texel = sampledAs.get(read.unit + uv) ?? (read.rendered ? `decodeTarget(${sample})` : sample);
    sampledAs.set(read.unit + uv, `${name}Texel`);
    const swizzle = read.channel && `.${read.channel.repeat(4)}`;
    return `let ${name}Uv = ${uv};\n  let ${name}Texel = ${texel};\n  let ${name} = ${name}Texel${swizzle};`;
  });
  return statements.join('\n  ');
}
