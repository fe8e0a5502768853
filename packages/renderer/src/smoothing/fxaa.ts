import { fail } from '@tercet/commands/internal';
import { compileTrusted } from '@tercet/shader/internal';
import type { DrawContext } from '../draw/draw-context.ts';
import { perRenderer } from '../draw/renderer-state.ts';
import { COVER } from '../program/cover.wgsl.ts';
import { CompiledProgram, type Program } from '../program/program.ts';
import type { RenderTexture } from '../texture/render-texture.ts';

/** The settings of FXAA. Each is a number from 0 to 1. */
export interface FxaaOptions {
  /** How much details of one pixel are softened. Default 0.75. */
  readonly subpixelQuality?: number;
  /** The least contrast that makes an edge, as a share of the brightest pixel there. Default 0.166. */
  readonly edgeThreshold?: number;
  /** The least contrast in any case, which leaves the dark alone. Default 0.0312. */
  readonly edgeThresholdMin?: number;
}

/** How far FXAA reads, in pixels. A tile of a larger picture needs a margin this wide. */
export const FXAA_REACH = 26;

/** Timothy Lottes's FXAA. Texels are loaded and mixed here, since drivers filter with few bits. */
const FXAA = /* wgsl */ `
struct Settings { last: vec2f, subpixel: f32, threshold: f32, minimum: f32 }

@group(0) @binding(0) var<uniform> settings: Settings;
@group(0) @binding(1) var source: texture_2d<f32>;

fn texel(at: vec2f) -> vec4f {
  return textureLoad(source, vec2i(clamp(at, vec2f(0), settings.last)), 0);
}

// The brightness of a texel laid over grey, so that black on a transparent background has edges too.
fn luma(at: vec2f) -> f32 {
  return dot(texel(at), vec4f(0.299, 0.587, 0.114, -0.5)) + 0.5;
}

// Follows an edge in ever longer steps. Gives how far off it ends, and by how much the brightness changes there.
fn edgeEnd(at: vec2f, along: vec2f, across: vec2f, usual: f32, limit: f32) -> vec2f {
  var end = vec2f(0);
  for (var i = 0; i < 11 && abs(end.y) < limit; i++) {
    end.x += select(select(1, 2.0, i > 4), f32(4 * i - 32), i > 8);
    let there = at + along * end.x;
    end.y = (luma(there) + luma(there + across)) / 2 - usual;
  }
  return end;
}

@fragment fn smoothen(@builtin(position) position: vec4f) -> @location(0) vec4f {
  let at = floor(position.xy);
  let here = luma(at);
  // Left and above, and right and below.
  let before = vec2f(luma(at - vec2f(1, 0)), luma(at - vec2f(0, 1)));
  let after = vec2f(luma(at + vec2f(1, 0)), luma(at + vec2f(0, 1)));
  let brightest = max(here, max(max(before.x, before.y), max(after.x, after.y)));
  let contrast = brightest - min(here, min(min(before.x, before.y), min(after.x, after.y)));
  if (contrast <= max(settings.minimum, brightest * settings.threshold)) { return texel(at); }

  let top = vec2f(luma(at - 1), luma(at + vec2f(1, -1)));
  let bottom = vec2f(luma(at + vec2f(-1, 1)), luma(at + 1));
  let bends = 2 * abs(before + after - 2 * here)
    + abs(top.x + vec2f(top.y, bottom.x) - 2 * before.yx)
    + abs(bottom.y + vec2f(bottom.x, top.y) - 2 * after.yx);
  // Exact ties are common, and must not be left to rounding.
  let level = bends.y + 1e-4 > bends.x;
  let along = select(vec2f(0, 1), vec2f(1, 0), level);
  let steps = vec2f(dot(before, along.yx), dot(after, along.yx)) - here;
  let backwards = abs(steps.x) + 1e-4 > abs(steps.y);
  let across = select(along.yx, -along.yx, backwards);
  let rise = select(steps.y, steps.x, backwards);

  let one = edgeEnd(at, along, across, here + rise / 2, abs(rise) / 4 + 1e-4);
  let other = edgeEnd(at, -along, across, here + rise / 2, abs(rise) / 4 + 1e-4);
  let nearer = select(other, one, one.x < other.x);
  let ofEdge = select(0, 0.5 - nearer.x / (one.x + other.x), nearer.y * rise > 0);
  let around = dot(2 * (before + after) + top + bottom, vec2f(1.0 / 12));
  let alone = smoothstep(0, 1, abs(around - here) / contrast);
  return mix(texel(at), texel(at + across), max(ofEdge, alone * alone * settings.subpixel));
}`;

const programsOf = /* @__PURE__ */ perRenderer((): Program[] => []);

/** The three settings, in the order of the shader's. */
export function fxaaSettings(options: FxaaOptions): number[] {
  const { subpixelQuality = 0.75, edgeThreshold = 0.166, edgeThresholdMin = 0.0312 } = options;
  return Object.entries({ subpixelQuality, edgeThreshold, edgeThresholdMin }).map(([name, value]) =>
    value >= 0 && value <= 1 ? value : fail('invalid-argument', `${name} is ${value}. Use a number from 0 to 1.`),
  );
}

/** Fills the viewport, which starts at the origin, with the same pixels of `source`, smoothed. */
export function drawFxaa(context: DrawContext, source: RenderTexture, options: FxaaOptions, over = false): void {
  const { width, height } = context.viewport;
  const settings = [width - 1, height - 1, ...fxaaSettings(options)];
  const offset = context.uniforms.allocate(32);
  context.uniforms.floats.set(settings, offset / 4);
  const programs = programsOf(context);
  programs[+over] ??= new CompiledProgram(compileTrusted(FXAA + COVER), { blend: over ? 'over' : undefined });
  context.draw({ program: programs[+over], count: 3, uniforms: [offset], textures: [source] });
}
