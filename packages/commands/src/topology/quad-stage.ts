/** The WGSL that makes a vertex stage for points or lines into one for quads. Its names stay clear of the user's. */
import { compileShader, type EntryPoint, type StageValue } from '@tercet/shader';
import { callableEntry, typeName } from '@tercet/shader/internal';
import type { VertexStage } from '../validate-pipeline.ts';
import type { PrimitiveRecords } from './primitive-records.ts';

/** The user's source has been held to its limits already. */
const NO_LIMITS = { sourceLength: Infinity, nesting: Infinity, inlinedDepth: Infinity, inlinedSize: Infinity };

/** Corners are numbered row by row, from the bottom left. */
const CORNERS = /* wgsl */ `
// Half of the size of a point, or of the width of a line, along x and y in normalised device coordinates.
@group(0) @binding(998) var<uniform> tercet_reach: vec2<f32>;

fn tercet_pointCorner(center: vec4<f32>, corner: u32) -> vec4<f32> {
  let side = 2 * vec2<f32>(f32(corner & 1), f32(corner >> 1)) - 1;
  return center + vec4<f32>(side * tercet_reach * center.w, 0, 0);
}

// Narrows a part of a line, from x to y, to where a distance that runs from \`start\` to \`end\` is not negative.
fn tercet_narrowed(part: vec2<f32>, start: f32, end: f32) -> vec2<f32> {
  if start < 0 && end < 0 { return vec2<f32>(1, 0); }
  if start < 0 { return vec2<f32>(max(part.x, start / (start - end)), part.y); }
  if end < 0 { return vec2<f32>(part.x, min(part.y, start / (start - end))); }
  return part;
}

// How far along a line a corner lies. The line is cut to the range of depth, since its quad would twist behind the eye.
fn tercet_fractionAlong(start: vec4<f32>, end: vec4<f32>, corner: u32) -> f32 {
  let part = tercet_narrowed(tercet_narrowed(vec2<f32>(0, 1), start.z, end.z), start.w - start.z, end.w - end.z);
  if (corner & 1) == 1 { return max(part.x, part.y); }
  return part.x;
}

fn tercet_lineCorner(place: vec4<f32>, start: vec4<f32>, end: vec4<f32>, corner: u32) -> vec4<f32> {
  // The direction in the picture. It needs no division by w, so it holds for an end behind the eye.
  let along = (end.xy * start.w - start.xy * end.w) / tercet_reach;
  let longer = max(abs(along.x), abs(along.y));
  if longer == 0 { return place; }
  let left = normalize(vec2<f32>(-along.y, along.x) / longer);
  return place + vec4<f32>((2 * f32(corner >> 1) - 1) * left * tercet_reach * place.w, 0, 0);
}`;

/** The statements that place `tercet_out`, from the results for each end, which are `tercet_0` and `tercet_1`. */
function cornerStatements(outputs: readonly StageValue[], isStruct: boolean, ends: number): string[] {
  const copiesOf = ({ name }: StageValue) =>
    ['out', 0, 1].map((which) => `tercet_${which}${isStruct ? `.${name}` : ''}`);
  const [place, start, end] = copiesOf(outputs.find(({ builtin }) => builtin === 'position') as StageValue);
  if (ends === 1) return [`${place} = tercet_pointCorner(${place}, tercet_corner);`];
  const interpolated = outputs.filter(({ flat }) => !flat).map(copiesOf);
  return [
    `let tercet_t = tercet_fractionAlong(${start}, ${end}, tercet_corner);`,
    ...interpolated.map(([out, from, to]) => `${out} = ${from} * (1 - tercet_t) + ${to} * tercet_t;`),
    `${place} = tercet_lineCorner(${place}, ${start}, ${end}, tercet_corner);`,
  ];
}

/**
 * A stage that reads `records` by instance, runs the given one for each end, and places one of four corners. Its shader
 * has one more uniform, after the others: `tercet_reach`.
 */
export function quadStage({ shader, vertex }: VertexStage, { columns, ends, stride }: PrimitiveRecords): VertexStage {
  const { source, resultStruct, call } = callableEntry(shader, vertex);
  const parameters = columns.map(
    ({ location, input }) => `@location(${location}) tercet_in${location}: ${typeName(input.type)}`,
  );
  const calls = Array.from({ length: ends }, (_, end) => {
    const own = columns.filter((column) => column.isOfInstance || column.end === end);
    return `let tercet_${end} = ${call(own.map(({ location }) => `tercet_in${location}`))};`;
  });
  const entry = /* wgsl */ `
@vertex fn tercet_quad(@builtin(vertex_index) tercet_corner: u32, ${parameters.join(', ')})
    -> ${resultStruct ?? '@builtin(position) vec4<f32>'} {
  ${calls.join('\n  ')}
  var tercet_out = tercet_0;
  ${cornerStatements(vertex.outputs, !!resultStruct, ends).join('\n  ')}
  return tercet_out;
}`;
  const { file, overrides } = shader;
  const quads = compileShader(source + CORNERS + entry, { file, overrides, limits: NO_LIMITS });
  const attributes = columns.map(({ location, format, offset }) => ({ location, format, offset }));
  return {
    shader: quads,
    vertex: quads.entryPoints.at(-1) as EntryPoint,
    vertexLayouts: stride ? [{ stride, step: 'instance', attributes }] : [],
  };
}
