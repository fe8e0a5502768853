/**
 * The skeleton of every built-in material's shader, into which its features put their code. It fetches, interpolates
 * and samples only what they ask for. Positions are in the world, less the eye.
 */
import { when } from '@tercet/renderer/internal';
import { encodeSrgbWgsl } from '../../../color/srgb.wgsl.ts';
import type { Placement } from '../../mesh/placement.ts';
import { BLENDS, DEEP_TARGET, DOUBLE_SIDED, HIGH_RANGE, MASKS } from '../../scene/draw-state.ts';
import { entriesOf, type Feature, type Snippets, statementsOf, type Variant } from './feature.ts';
import { FRAME } from './frame.ts';
import type { MapTable } from './map-table.ts';
import { mapDeclarations, mapStatements, transformMembers, uvInputOf } from './maps.wgsl.ts';

/** The geometry's inputs with their types, in the order of their locations. */
const INPUT_TYPES: Readonly<Record<string, string>> = {
  position: 'vec3f',
  normal: 'vec3f',
  tangent: 'vec4f',
  uv: 'vec2f',
  uv1: 'vec2f',
  color: 'vec4f',
  tercet_lift: 'vec3f',
};
export const INPUT_NAMES = /* @__PURE__ */ Object.keys(INPUT_TYPES);

const NORMAL = /* wgsl */ `
  // Cofactors keep a normal upright on its surface under any scale.
  let cofactors = mat3x3f(
    cross(model[1].xyz, model[2].xyz), cross(model[2].xyz, model[0].xyz), cross(model[0].xyz, model[1].xyz));
  let handedness = select(1.0, -1.0, dot(cofactors[0], model[0].xyz) < 0);
  let normal = unit(vertex.normal * cofactors) * handedness;`;

/** The value that the vertex stage gives to each varying that is needed, by the varying's name. */
function varyingValues(needs: ReadonlySet<string | undefined>, { inputs }: Variant, placement: Placement) {
  const given = (name: string, value = `vertex.${name}`) => when(inputs.has(name), value);
  const values = {
    position: 'position',
    normal: given('normal', 'normal'),
    tangent: given('tangent', 'vec4f(unit(vec4f(vertex.tangent.xyz, 0) * model), vertex.tangent.w * handedness)'),
    uv: given('uv'),
    uv1: given('uv1'),
    color: [given('color'), when(placement.inputs.includes('tint'), 'vertex.tint')].filter(Boolean).join(' * '),
  };
  return new Map(Object.entries(values).filter(([name, value]) => value && needs.has(name)));
}

export interface SurfaceShader {
  readonly source: string;
  /** The geometry's inputs that it reads. */
  readonly inputs: readonly string[];
}

export function surfaceWgsl(
  features: readonly Feature[],
  maps: MapTable,
  variant: Variant,
  placement: Placement,
): SurfaceShader {
  const { state } = variant;
  const all: Snippets[] = [];
  for (const feature of features) all.push(feature.wgsl(variant, all));
  const needs = new Set([...entriesOf(all, 'needs'), ...maps.reads.map((read) => uvInputOf(read, variant.inputs))]);
  const values = varyingValues(needs, variant, placement);
  const ownVertexCode = statementsOf(all, 'vertex');
  const isRead = (name: string) =>
    name === 'position' || needs.has(name) || (name === 'normal' && /\bnormal\b/.test(ownVertexCode));
  const inputs = INPUT_NAMES.filter((name) => variant.inputs.has(name) && isRead(name));
  const attributes = inputs.map((name) => `@location(${INPUT_NAMES.indexOf(name)}) ${name}: ${INPUT_TYPES[name]}`);
  const varyings = [
    ...Array.from(values.keys(), (name) => `${name}: ${INPUT_TYPES[name]}`),
    ...entriesOf(all, 'varyings'),
  ];
  const uniforms = [...features.flatMap((feature) => feature.uniforms ?? []), ...transformMembers(maps)];
  const slots = features.flatMap((feature) => feature.maps ?? []);

  const source = /* wgsl */ `${placement.wgsl}
${FRAME}

struct Material { ${uniforms.join(', ')} }
@group(1) @binding(0) var<uniform> material: Material;
${mapDeclarations(maps).join('')}

struct Vertex { ${[...attributes, ...entriesOf(all, 'builtins'), placement.inputs].join(', ')} }

struct Varyings {
  @builtin(position) clip: vec4f,
  ${varyings.map((member, location) => `@location(${location}) ${member},`).join('\n  ')}
}

// Zero stays zero.
fn unit(v: vec3f) -> vec3f { return v * inverseSqrt(dot(v, v) + 1e-37); }
${encodeSrgbWgsl((state & DEEP_TARGET) !== 0, (state & HIGH_RANGE) !== 0)}
${entriesOf(all, 'declarations').join('\n')}

@vertex fn vertexMain(vertex: Vertex) -> Varyings {
  let model = modelMatrix(vertex);
  let position = vec4f(vertex.position, 1) * model;${when(inputs.includes('normal'), NORMAL)}
  var out: Varyings;
  out.clip = frame.viewProjection * vec4f(position, 1);
  ${Array.from(values, ([name, value]) => `out.${name} = ${value};`).join('\n  ')}
  ${ownVertexCode}
  return out;
}

@fragment fn fragmentMain(in: Varyings${when(state & DOUBLE_SIDED, ', @builtin(front_facing) front: bool')}) -> @location(0) vec4f {
  ${when(!(state & DOUBLE_SIDED), 'let front = true;')}
  let vertexColor = ${values.has('color') ? 'in.color' : 'vec4f(1)'};
  ${mapStatements(slots, maps, variant.inputs)}
  ${statementsOf(all, 'fragment')}
  ${when(state & MASKS, 'if (color.a < material.cutoff) { discard; }')}
  var result = vec4f(color.rgb, 1)${when(state & BLENDS, ' * saturate(color.a)')};
  ${statementsOf(all, 'output')}
  return result;
}
`;
  return { source, inputs };
}
