export type { Drawable, DrawCall, DrawContext, FrameStats, PassOptions } from './draw/draw-context.ts';
export type { Layer } from './draw/draw-list.ts';
export type { TextureValues, UniformValues } from './draw/named-bindings.ts';
export type { StreamSlice } from './draw/vertex-stream.ts';
export { Accumulation, type AccumulationOptions } from './picture/accumulation.ts';
export { MipmappedRenderTexture, type MipmappedRenderTextureOptions } from './picture/mipmapped-render-texture.ts';
export { type ImageOptions, renderImage, renderImagePair } from './picture/render-image.ts';
export { stitchOn } from './picture/stitch-on.ts';
export { PixelShader, type PixelShaderOptions } from './pixel-shader/pixel-shader.ts';
export { Program, type ProgramOptions, type Topology } from './program/program.ts';
export {
  createRenderer,
  type ReadPixelsOptions,
  type Renderer,
  type RendererEvents,
  type RendererOptions,
  type RenderOptions,
  type RenderView,
} from './renderer/renderer.ts';
export { type BufferSlice, DataBuffer } from './resource/data-buffer.ts';
export type { FxaaOptions } from './smoothing/fxaa.ts';
export type { SmoothingOptions } from './smoothing/smoother.ts';
export { loadTexture } from './texture/load-texture.ts';
export { type CheckerOptions, checkerTexture, type GradientOptions, gradientTexture } from './texture/patterns.ts';
export { RenderTexture, type RenderTextureOptions } from './texture/render-texture.ts';
export type { AnyTexture, SamplingOptions, TextureUse } from './texture/sampling.ts';
export { Texture, type TextureOptions } from './texture/texture.ts';
export { lineList, lineStrip, pointList } from './topology/topology.ts';
