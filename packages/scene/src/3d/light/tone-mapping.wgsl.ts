import type { Scene } from '../scene/scene.ts';

/** Khronos PBR Neutral: colours up to 0.76 keep their values, less the 4% that any surface reflects. */
const NEUTRAL = /* wgsl */ `
  const KNEE = 0.76;
  const ROOM = 1 - KNEE;
  const DESATURATION = 0.15;
  let least = min(min(light.r, light.g), min(light.b, 0.08));
  let color = light - (least - 6.25 * least * least);
  // Below the knee this gives the colour back, so it needs no branch.
  let peak = max(max(color.r, color.g), max(color.b, KNEE));
  let fitted = 1 - ROOM * ROOM / (peak + (ROOM - KNEE));
  let kept = 1 / (DESATURATION * (peak - fitted) + 1);
  return color * (fitted / peak * kept) + fitted * (1 - kept);`;

/** Sobotka's AgX, with Wrensch's polynomial for its curve. Bright colours fade to white and keep their hue. */
const AGX = /* wgsl */ `
  const INSET = mat3x3f(0.84248, 0.04233, 0.04238, 0.07843, 0.87847, 0.07843, 0.07922, 0.07917, 0.87914);
  const OUTSET = mat3x3f(1.19688, -0.0529, -0.05297, -0.09802, 1.1519, -0.09804, -0.09903, -0.09896, 1.15107);
  let x = saturate((log2(max(INSET * light, vec3f(1e-9))) + 12.47393) / 16.5);
  let curve = (((((15.5 * x - 40.14) * x + 31.96) * x - 6.868) * x + 0.4298) * x + 0.1191) * x - 0.00232;
  return pow(max(OUTSET * curve, vec3f(1e-9)), vec3f(2.2));`;

/** Hill's fit of the ACES rendering transform. It is brightened by 1 / 0.6, as in three.js. */
const ACES = /* wgsl */ `
  const INTO = mat3x3f(0.59719, 0.076, 0.0284, 0.35458, 0.90834, 0.13383, 0.04823, 0.01566, 0.83777);
  const BACK = mat3x3f(1.60475, -0.10208, -0.00327, -0.53108, 1.10813, -0.07276, -0.07367, -0.00605, 1.07602);
  let x = INTO * light / 0.6;
  return BACK * ((x * (x + 0.0245786) - 0.000090537) / (x * (0.983729 * x + 0.432951) + 0.238081));`;

const CURVES: Readonly<Record<Scene['toneMapping'], string>> = {
  neutral: NEUTRAL,
  agx: AGX,
  aces: ACES,
  none: ' return light;',
};

/** Declares `toneMap`, which fits linear light of any brightness to what a screen can show. */
export const toneMapWgsl = (toneMapping: Scene['toneMapping']): string => /* wgsl */ `
fn toneMap(light: vec3f) -> vec3f {${CURVES[toneMapping]}
}`;
