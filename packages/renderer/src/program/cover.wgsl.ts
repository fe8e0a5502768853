/** One triangle that covers the target, so that no pixels are shaded twice along a diagonal. */
export const COVER = /* wgsl */ `
@vertex fn tercet_cover(@builtin(vertex_index) tercet_corner: u32) -> @builtin(position) vec4<f32> {
  return vec4<f32>(f32(tercet_corner & 1u) * 4.0 - 1.0, f32(tercet_corner & 2u) * 2.0 - 1.0, 0.0, 1.0);
}`;
