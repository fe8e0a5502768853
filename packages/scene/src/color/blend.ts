import type { BlendFactor, BlendState } from '@tercet/commands';
import type { Program, ProgramOptions } from '@tercet/renderer';
import { CompiledProgram } from '@tercet/renderer/internal';
import { compileShader, type Shader } from '@tercet/shader';

/**
 * | Mode | Where it is drawn |
 * |---|---|
 * | `normal` | It covers what is there |
 * | `add`, `screen` | It lightens |
 * | `multiply` | It darkens, and leaves alpha as it is |
 * | `erase` | What is there fades by its alpha |
 * | `mask` | What is there stays only as far as its alpha |
 * | `below` | It goes behind what is there |
 * | `copy` | It replaces what is there, alpha too |
 */
export type BlendMode = 'normal' | 'add' | 'multiply' | 'screen' | 'erase' | 'mask' | 'below' | 'copy';

/** For premultiplied colours: the factors of the source and of the destination. */
export const BLEND_FACTORS: Readonly<Record<BlendMode, readonly [BlendFactor, BlendFactor]>> = {
  normal: ['one', 'one-minus-src-alpha'],
  add: ['one', 'one'],
  multiply: ['dst', 'one-minus-src-alpha'],
  screen: ['one', 'one-minus-src'],
  erase: ['zero', 'one-minus-src-alpha'],
  mask: ['zero', 'src-alpha'],
  below: ['one-minus-dst-alpha', 'one'],
  copy: ['one', 'zero'],
};

export function blendState(mode: BlendMode): BlendState | undefined {
  const [src, dst] = BLEND_FACTORS[mode];
  return mode === 'copy' ? undefined : { color: { src, dst }, alpha: { src, dst } };
}

/**
 * Gives a shader's program for each blend mode, and compiles nothing until one is asked for. The shader returns
 * premultiplied colours, and by default reads its textures so.
 *
 * @example
 * const programFor = blendedPrograms({ shader: wgsl, vertexLayouts });
 * context.draw({ program: programFor(placement.blend), count: 3 });
 */
export function blendedPrograms(options: Omit<ProgramOptions, 'blend'>): (mode: BlendMode) => Program {
  const { shader } = options;
  return programsByBlend(() => (typeof shader === 'string' ? compileShader(shader) : shader), options);
}

export function programsByBlend(
  compile: () => Shader,
  options: Omit<ProgramOptions, 'shader' | 'blend'>,
): (mode: BlendMode) => Program {
  const programs: Partial<Record<BlendMode, Program>> = {};
  let shader: Shader | undefined;
  return (mode) => {
    shader ??= compile();
    programs[mode] ??= new CompiledProgram(shader, {
      textureUse: 'premultiplied',
      ...options,
      blend: blendState(mode),
    });
    return programs[mode];
  };
}
