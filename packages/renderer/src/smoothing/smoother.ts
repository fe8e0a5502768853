import { fail } from '@tercet/commands/internal';
import { compileTrusted } from '@tercet/shader/internal';
import type { DrawContext, PassOptions } from '../draw/draw-context.ts';
import { perRenderer } from '../draw/renderer-state.ts';
import { COVER } from '../program/cover.wgsl.ts';
import { CompiledProgram, type Program } from '../program/program.ts';
import { type RenderTexture, scratchTexture } from '../texture/render-texture.ts';
import { drawFxaa, type FxaaOptions, fxaaSettings } from './fxaa.ts';

export interface SmoothingOptions {
  /** Draws this many times as wide and as tall, from 1 to 8, and takes the mean of each square. Default 1. */
  readonly supersample?: number;
  /** Smooths the edges that it finds in the finished picture. Default `false`. */
  readonly fxaa?: boolean | FxaaOptions;
}

const MOST_SUPERSAMPLING = 8;
const TRANSPARENT = [0, 0, 0, 0] as const;

export function checkSmoothing({ supersample = 1, fxaa }: SmoothingOptions): void {
  if (!(Number.isInteger(supersample) && supersample >= 1 && supersample <= MOST_SUPERSAMPLING)) {
    fail('invalid-argument', `supersample is ${supersample}. Use a whole number from 1 to ${MOST_SUPERSAMPLING}.`);
  }
  if (fxaa && fxaa !== true) fxaaSettings(fxaa);
}

const shrinkWgsl = (factor: number) => /* wgsl */ `
@group(0) @binding(0) var source: texture_2d<f32>;

@fragment fn mean(@builtin(position) position: vec4f) -> @location(0) vec4f {
  var sum = vec4f(0);
  for (var i = 0; i < ${factor * factor}; i++) {
    sum += textureLoad(source, vec2i(position.xy) * ${factor} + vec2i(i % ${factor}, i / ${factor}), 0);
  }
  return sum / ${factor * factor};
}`;

const shrinkProgramsOf = /* @__PURE__ */ perRenderer((): Program[] => []);

function drawShrunk(context: DrawContext, source: RenderTexture, factor: number, over: boolean): void {
  const shrinkers = shrinkProgramsOf(context);
  const key = 2 * factor + +over;
  shrinkers[key] ??= new CompiledProgram(compileTrusted(shrinkWgsl(factor) + COVER), {
    blend: over ? 'over' : undefined,
  });
  context.draw({ program: shrinkers[key], count: 3, textures: [source] });
}

/** Takes a frame through supersampling and FXAA. Its textures are not pooled, which would round their sizes up. */
export class Smoother {
  readonly #targets: (RenderTexture | undefined)[] = [];

  /**
   * Works like `context.pass`, with smoothing. `record` is given the factor by which supersampling enlarges its target.
   */
  pass(
    context: DrawContext,
    target: RenderTexture,
    clear: PassOptions['clear'],
    options: SmoothingOptions,
    record: (scale: number) => void,
  ): void {
    checkSmoothing(options);
    const { supersample = 1, fxaa } = options;
    if (supersample === 1 && !fxaa) {
      context.pass(target, { clear }, () => record(1));
      return;
    }
    const over = !clear;
    const drawn = this.#intermediate(0, target, supersample);
    context.pass(drawn, { clear: clear ?? TRANSPARENT, samples: target.samples }, () => record(supersample));
    const shrunk = fxaa && supersample > 1 ? this.#intermediate(1, target, 1) : drawn;
    if (shrunk !== drawn) context.pass(shrunk, {}, () => drawShrunk(context, drawn, supersample, false));
    context.pass(target, { samples: 1 }, () => {
      if (fxaa) drawFxaa(context, shrunk, fxaa === true ? {} : fxaa, over);
      else drawShrunk(context, drawn, supersample, over);
    });
  }

  /** Frees its textures until they are needed again. */
  release(): void {
    for (const texture of this.#targets.splice(0)) texture?.dispose();
  }

  #intermediate(place: number, { width, height, format }: RenderTexture, scale: number): RenderTexture {
    let texture = this.#targets[place];
    if (texture?.format !== format) {
      texture?.dispose();
      texture = this.#targets[place] = scratchTexture(1, 1, format);
    }
    texture.resize(width * scale, height * scale);
    return texture;
  }
}
