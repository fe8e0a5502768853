import type { VertexAttribute } from '@tercet/commands';
import type { DrawContext, Program } from '@tercet/renderer';
import { perRenderer } from '@tercet/renderer/internal';
import { compileTrusted } from '@tercet/shader/internal';
import { type BlendMode, programsByBlend } from '../color/blend.ts';
import { glyphWgsl, HOLLOW, WORDS_2D, WORDS_3D } from './glyph.wgsl.ts';

/** In 2D; in 3D behind whatever is nearer; in 3D over everything. */
export type TextDepth = 'flat' | 'tested' | 'untested';

const ATTRIBUTES: readonly VertexAttribute[] = [
  { location: 0, format: 'float32x4', offset: 0 },
  { location: 1, format: 'float32x2', offset: 16 },
  { location: 2, format: 'uint16x4', offset: 24 },
  { location: 3, format: 'unorm16x4', offset: 32 },
  { location: 4, format: 'float32x4', offset: 40 },
  { location: 5, format: 'uint32', offset: 56 },
  { location: 6, format: 'float32x3', offset: 60 },
  { location: 7, format: 'float32x3', offset: 72 },
];

const programsOf = /* @__PURE__ */ perRenderer(
  (): Record<TextDepth, ReturnType<typeof programsByBlend>[]> => ({ flat: [], tested: [], untested: [] }),
);

export function glyphProgram(context: DrawContext, shadings: number, depth: TextDepth, blend: BlendMode): Program {
  const programs = programsOf(context);
  const used = shadings & (HOLLOW - 1);
  const hasDepth = depth !== 'flat';
  programs[depth][used] ??= programsByBlend(() => compileTrusted(glyphWgsl(used, hasDepth), { file: 'glyph.wgsl' }), {
    vertexLayouts: [
      {
        stride: 4 * (hasDepth ? WORDS_3D : WORDS_2D),
        step: 'instance',
        attributes: ATTRIBUTES.slice(0, hasDepth ? 8 : 6),
      },
    ],
    textureUse: 'raw',
    depth: depth === 'tested' ? { compare: 'greater-equal', write: false } : undefined,
  });
  return programs[depth][used](blend);
}
