// These go after a user's source, so that its lines keep their numbers. Their names stay clear of the user's.

export const DEPTH_FRAGMENT = /* wgsl */ `
@fragment fn tercet_depth(@builtin(position) tercet_pixel: vec4<f32>) -> @location(0) vec4<f32> {
  return tercet_pixel.zzzz;
}`;

export const DEFAULT_VERTEX = /* wgsl */ `
struct tercet_Matrices { tercet_clip: mat4x4<f32>, tercet_model: mat4x4<f32>, tercet_normal: mat3x3<f32> }
@group(0) @binding(999) var<uniform> tercet_matrices: tercet_Matrices;

struct tercet_Varyings {
  @builtin(position) clip: vec4<f32>,
  @location(0) position: vec3<f32>,
  @location(1) normal: vec3<f32>,
  @location(2) uv: vec2<f32>,
  @location(3) color: vec4<f32>,
}

@vertex fn tercet_vertex(
  @location(0) position: vec3<f32>,
  @location(1) normal: vec3<f32>,
  @location(2) uv: vec2<f32>,
  @location(3) color: vec4<f32>,
) -> tercet_Varyings {
  let point = vec4<f32>(position, 1);
  return tercet_Varyings(
    tercet_matrices.tercet_clip * point,
    (tercet_matrices.tercet_model * point).xyz,
    normalize(tercet_matrices.tercet_normal * normal),
    uv,
    color);
}`;
