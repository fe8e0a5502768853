import type { Features } from './surface.wgsl.ts';

/** Declares `faceNormal(in, front)`: the unit normal of the side that is seen, before any normal map. */
export const faceNormalWgsl = (smooth: boolean): string => /* wgsl */ `
fn faceNormal(in: Varyings, front: bool) -> vec3f {
  return ${smooth ? 'unit(select(-in.normal, in.normal, front))' : 'unit(cross(dpdy(in.position) * frame.scale, dpdx(in.position) * frame.scale))'};
}`;

const GIVEN_FRAME = /* wgsl */ `
  let tangent = in.tangent.xyz;
  let bitangent = cross(face, tangent) * (in.tangent.w * side);`;

/** The directions in which the map's coordinates rise along the surface, from their change between pixels. */
const DERIVED_FRAME = /* wgsl */ `
  let uv = normalMapUv(in);
  let uvX = dpdx(uv);
  let uvY = dpdy(uv);
  let positionX = dpdx(in.position) * frame.scale;
  let positionY = dpdy(in.position) * frame.scale;
  let turn = select(1.0, -1.0, uvX.x * uvY.y < uvX.y * uvY.x);
  let alongU = (positionX * uvY.y - positionY * uvX.y) * turn;
  let alongV = (positionY * uvX.x - positionX * uvY.x) * turn;
  let tangent = unit(alongU - face * dot(face, alongU));
  let across = cross(face, tangent);
  // The map's Y points up the image, against V.
  let bitangent = select(across, -across, dot(across, alongV) > 0);`;

/** Declares `mappedNormal(in, front, face)`. */
export const mappedNormalWgsl = ({ maps }: Features, tangents: boolean): string =>
  !maps.normalMap
    ? 'fn mappedNormal(in: Varyings, front: bool, face: vec3f) -> vec3f { return face; }'
    : /* wgsl */ `
fn mappedNormal(in: Varyings, front: bool, face: vec3f) -> vec3f {
  let side = select(-1.0, 1.0, front);${tangents ? GIVEN_FRAME : DERIVED_FRAME}
  let texel = normalMapAt(in).xyz - 0.5;
  let slope = texel.xy * (material.normalScale * side);
  return unit(tangent * slope.x + bitangent * slope.y + face * texel.z);
}`;
