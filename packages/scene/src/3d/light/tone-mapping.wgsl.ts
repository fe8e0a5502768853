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

/** Declares `toneMap`, which fits linear light of any brightness to what a screen can show. */
export const toneMapWgsl = (toneMapping: Scene['toneMapping']): string => /* wgsl */ `
fn toneMap(light: vec3f) -> vec3f {${toneMapping === 'neutral' ? NEUTRAL : ' return light;'}
}`;
