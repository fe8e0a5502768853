export { CachedTarget } from './draw/cached-target.ts';
export { toPixels } from './draw/draw-context.ts';
export { type Batch, DrawList } from './draw/draw-list.ts';
export { frameSample, jitterCameras } from './draw/frame-sample.ts';
export { type Field, NamedBindings } from './draw/named-bindings.ts';
export {
  borrowFittedTarget,
  borrowTwinTarget,
  endPass,
  frameNumber,
  isCompiling,
  knownBackground,
  perRenderer,
  quadIndices,
} from './draw/renderer-state.ts';
export { COVER } from './program/cover.wgsl.ts';
export { LruCache } from './program/lru-cache.ts';
export { CompiledProgram, checkTopology, findEntryPoint } from './program/program.ts';
export { type Offsets, type UniformLayouts, uniformLayoutsOf } from './program/uniform-layouts.ts';
export { when } from './program/when.ts';
export { editCount, releaseCopies } from './resource/resource.ts';
export { drawFxaa, fxaaSettings } from './smoothing/fxaa.ts';
export { scratchTexture } from './texture/render-texture.ts';
