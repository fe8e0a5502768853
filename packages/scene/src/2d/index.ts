export type { MixBlendMode } from './filter/blend.wgsl.ts';
export { BlendFilter } from './filter/blend-filter.ts';
export { BlurFilter } from './filter/blur-filter.ts';
export { ColorMatrixFilter, type ColorMatrixFilterOptions } from './filter/color-matrix-filter.ts';
export * from './filter/drop-shadow-filter.ts';
export type { Filter2D, FilterJob } from './filter/filter.ts';
export * from './filter/fxaa-filter.ts';
export * from './filter/outline-filter.ts';
export * from './filter/palette-filter.ts';
export * from './filter/shader-filter.ts';
export * from './graphics/graphics.ts';
export type { Paint, Pattern } from './graphics/shape/paint.ts';
export type { ShapeStyle, StrokeStyle } from './graphics/shape/shape.ts';
export * from './mesh/mesh-2d.ts';
export type { CacheMode } from './node/cache-2d.ts';
export * from './node/camera-2d.ts';
export * from './node/node-2d.ts';
export type { Painter, QuadOptions } from './node/painter.ts';
export * from './node/scene-2d.ts';
export type { Placement } from './paint/placement.ts';
export type { Command2D, PlacedItem } from './paint/run.ts';
export {
  type RegionGridOptions,
  type SpriteImage,
  TextureRegion,
  type TextureRegionOptions,
} from './paint/texture-region.ts';
export * from './particles/particle-emitter.ts';
export * from './render-texture/render-texture-2d.ts';
export { alphaHitArea } from './sprite/alpha-hit-area.ts';
export * from './sprite/animated-sprite.ts';
export * from './sprite/frame-animation.ts';
export * from './sprite/nine-slice-sprite.ts';
export type { SizedSprite, SizedSpriteOptions } from './sprite/sized-sprite.ts';
export * from './sprite/sprite.ts';
export * from './sprite/tiling-sprite.ts';
export type { PlacedTile, Tile, TileFlips } from './tilemap/tile.ts';
export type { TileGrid, TileGridOptions } from './tilemap/tile-grid.ts';
export type { TileLayer } from './tilemap/tile-layer.ts';
export * from './tilemap/tilemap.ts';
