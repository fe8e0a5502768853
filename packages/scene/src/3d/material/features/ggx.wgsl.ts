/** The microfacet model that the metallic-roughness material and its clear coat share. */
export const GGX = /* wgsl */ `
// Below this, the highlight of a light is too fine for 32 bits.
const LEAST_ROUGHNESS = 0.06;

fn brightest(color: vec3f) -> f32 { return max(color.r, max(color.g, color.b)); }

// GGX times Hammon's form of Smith's visibility, times π. The half vector is never built: halfScale is one over the
// length of the sum of the directions to the light and to the eye.
fn ggxLobe(towardLight: f32, towardEye: f32, halfScale: f32, roughness: f32) -> f32 {
  let alignment = saturate((towardLight + towardEye) * halfScale);
  let safe = max(roughness, LEAST_ROUGHNESS);
  let alpha = safe * safe;
  let spread = alignment * alignment * (alpha * alpha - 1) + 1;
  let lit = max(towardLight, 0);
  let seen = max(towardEye, 1e-3);
  return 0.5 * alpha * alpha / (spread * spread * mix(2 * lit * seen, lit + seen, alpha));
}

// How far Schlick's Fresnel has come from its value head on to its value at a grazing angle.
fn schlickWeight(cosine: f32) -> f32 {
  let grazing = 1 - cosine;
  return grazing * grazing * grazing * grazing * grazing;
}

// The share of the environment that is reflected is f0 * x + f90 * y. This is Karis's fit of the split sum's table.
fn splitSum(facing: f32, roughness: f32) -> vec2f {
  let fit = vec4f(-1, -0.0275, -0.572, 0.022) * roughness + vec4f(1, 0.0425, 1.04, -0.04);
  let grazing = (1 - facing) * (1 - facing);
  let edge = (min(fit.x * fit.x, grazing * grazing * grazing) * fit.x + fit.y) * 1.04;
  return vec2f(fit.z - edge, max(fit.w + edge, 0));
}

// A rough surface reflects more nearly along its normal.
fn reflectedLight(normal: vec3f, toEye: vec3f, roughness: f32) -> vec3f {
  let mirrored = normal * (2 * saturate(dot(normal, toEye))) - toEye;
  return ambientReflection(unit(mix(mirrored, normal, roughness * roughness)), roughness);
}`;
