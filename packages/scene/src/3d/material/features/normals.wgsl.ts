/** The normals and tangents that several features need. */
import type { Need, Variant } from '../shading/feature.ts';

/** An expression, with what must be interpolated and declared for it. */
export interface Expression {
  readonly wgsl: string;
  readonly needs: readonly Need[];
  readonly declarations: readonly string[];
}

/** The unit normal of the side that is seen, before any normal map. Without vertex normals it is that of the face. */
export function faceNormal({ inputs }: Variant): Expression {
  if (inputs.has('normal'))
    return { wgsl: 'unit(select(-in.normal, in.normal, front))', needs: ['normal'], declarations: [] };
  const wgsl = 'unit(cross(dpdy(in.position) * frame.scale, dpdx(in.position) * frame.scale))';
  return { wgsl, needs: ['position'], declarations: [] };
}

const GIVEN_FRAME = /* wgsl */ `
fn givenFrame(tangent: vec4f, face: vec3f, front: bool) -> mat3x3f {
  return mat3x3f(tangent.xyz, cross(face, tangent.xyz) * (tangent.w * select(-1.0, 1.0, front)), face);
}`;

const DERIVED_FRAME = /* wgsl */ `
// The directions in which a map's coordinates rise along the surface, from their change between pixels.
fn derivedFrame(position: vec3f, uv: vec2f, face: vec3f) -> mat3x3f {
  let uvX = dpdx(uv);
  let uvY = dpdy(uv);
  let positionX = dpdx(position) * frame.scale;
  let positionY = dpdy(position) * frame.scale;
  let turn = select(1.0, -1.0, uvX.x * uvY.y < uvX.y * uvY.x);
  let alongU = (positionX * uvY.y - positionY * uvX.y) * turn;
  let alongV = (positionY * uvX.x - positionX * uvY.x) * turn;
  let tangent = unit(alongU - face * dot(face, alongU));
  let across = cross(face, tangent);
  // The map's Y points up the image, against V.
  return mat3x3f(tangent, select(across, -across, dot(across, alongV) > 0), face);
}`;

/** A matrix of the tangent, bitangent and face normal. Where the geometry has no tangents, they follow `uv`. */
export function tangentFrame({ inputs }: Variant, uv: string): Expression {
  return inputs.has('tangent')
    ? { wgsl: 'givenFrame(in.tangent, surface.face, front)', needs: ['tangent'], declarations: [GIVEN_FRAME] }
    : { wgsl: `derivedFrame(in.position, ${uv}, surface.face)`, needs: ['position'], declarations: [DERIVED_FRAME] };
}

const MAPPED_NORMAL = /* wgsl */ `
fn mappedNormal(axes: mat3x3f, stored: vec3f, scale: f32, front: bool) -> vec3f {
  let texel = stored - 0.5;
  let slope = texel.xy * (scale * select(-1.0, 1.0, front));
  return unit(axes[0] * slope.x + axes[1] * slope.y + axes[2] * texel.z);
}`;

/** The normal that a tangent-space map gives, with its slopes multiplied by `scale`. */
export function mappedNormal(variant: Variant, map: string, scale: string): Expression {
  const { wgsl, needs, declarations } = tangentFrame(variant, `${map}Uv`);
  return {
    wgsl: `mappedNormal(${wgsl}, ${map}.xyz, ${scale}, front)`,
    needs,
    declarations: [...declarations, MAPPED_NORMAL],
  };
}
