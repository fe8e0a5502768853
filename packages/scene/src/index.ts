export type { Layer } from '@tercet/commands/internal';
export * from './2d/index.ts';
export { AnimationClip, type AnimationClipOptions } from './animation/animation-clip.ts';
export type { Track } from './animation/track.ts';
export { Camera, type CameraOptions, type Size } from './camera/camera.ts';
export type { FramingOptions } from './camera/framing.ts';
export { OrthographicCamera, type OrthographicCameraOptions } from './camera/orthographic-camera.ts';
export { PerspectiveCamera, type PerspectiveCameraOptions } from './camera/perspective-camera.ts';
export type { Environment } from './environment/environment.ts';
export { imageEnvironment, loadEnvironment } from './environment/image-environment.ts';
export { studioEnvironment } from './environment/studio.ts';
export { Geometry } from './geometry/geometry.ts';
export type { GeometryData, GeometryGroup, MorphTarget } from './geometry/geometry-data.ts';
export { computeNormals } from './geometry/normals.ts';
export * from './geometry/shapes/index.ts';
export { Light, type LightOptions } from './light/light.ts';
export * from './light/lights.ts';
export { ShadowMap, type ShadowMapOptions } from './light/shadow-map.ts';
export { LambertMaterial } from './material/lambert-material.ts';
export type { LitMaterial, LitMaterialOptions, ShadingMode } from './material/lit-material.ts';
export type { AlphaMode, Material, MaterialOptions } from './material/material.ts';
export { NormalMaterial } from './material/normal-material.ts';
export * from './material/pbr-material.ts';
export * from './material/phong-material.ts';
export * from './material/shader-material.ts';
export type { SurfaceMaterial, SurfaceMaterialOptions } from './material/surface-material.ts';
export type { PlacedTexture, TextureMap } from './material/texture-map.ts';
export { UnlitMaterial } from './material/unlit-material.ts';
export * from './material/wireframe-material.ts';
export { Billboard, type BillboardOptions } from './mesh/billboard.ts';
export { InstancedMesh } from './mesh/instanced-mesh.ts';
export { Mesh, type MeshOptions } from './mesh/mesh.ts';
export { Skin } from './mesh/skin.ts';
export { Node, type NodeOptions } from './node/node.ts';
export { pick } from './node/pick.ts';
export { Scene, type SceneOptions } from './node/scene.ts';
export type { SceneView } from './node/scene-view.ts';
export { type Hit, type NodeBatch, VisualNode } from './node/visual-node.ts';
export type { FxaaOptions } from './picture/fxaa.ts';
export { type ImageOptions, renderImage, renderImagePair } from './picture/render-image.ts';
export type { SmoothingOptions } from './picture/smoother.ts';
export { stitchOn } from './picture/stitch-on.ts';
export * from './pixel-shader/pixel-shader.ts';
export * from './points/points.ts';
export { type BufferSlice, DataBuffer } from './renderer/data-buffer.ts';
export type { Drawable, DrawCall, DrawContext, FrameStats, PassOptions } from './renderer/draw-context.ts';
export type { TextureValues, UniformValues } from './renderer/named-bindings.ts';
export { Program, type ProgramOptions } from './renderer/program.ts';
export {
  createRenderer,
  type ReadPixelsOptions,
  type Renderer,
  type RendererEvents,
  type RendererOptions,
  type RenderOptions,
  type RenderView,
} from './renderer/renderer.ts';
export type { StreamSlice } from './renderer/vertex-stream.ts';
export * from './text/label.ts';
export * from './text/text.ts';
export { loadTexture } from './texture/load-texture.ts';
export * from './texture/patterns.ts';
export { RenderTexture, type RenderTextureOptions } from './texture/render-texture.ts';
export type { AnyTexture, SamplingOptions, TextureUse } from './texture/sampling.ts';
export * from './texture/texture.ts';
export * from './wire/guides.ts';
export { type SizeUnits, WireDrawing, type WireStyle } from './wire/wire-drawing.ts';
export * from './wire/wires.ts';
