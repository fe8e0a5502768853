// Everything that `import … from 'tercet'` offers, by topic. A name that is listed here is promised for good.
//
// package.json lists this file under sideEffects, though it has none: otherwise esbuild, when it does not split
// bundles, drops it along with the calls that initialise the packages.
//
// biome-ignore-all assist/source/organizeImports: the exports are ordered by topic, not by package.

// Rendering
export { RenderError, type RenderErrorCode, type SkippedBackend } from '@tercet/commands';
export {
  createRenderer,
  type FrameStats,
  type ReadPixelsOptions,
  type Renderer,
  type RendererEvents,
  type RendererOptions,
  type RenderOptions,
  type RenderView,
} from '@tercet/scene';

// Rendering to an image, with smoothing
export {
  Accumulation,
  type AccumulationOptions,
  type FxaaOptions,
  type ImageOptions,
  renderImage,
  renderImagePair,
  type SmoothingOptions,
  stitchOn,
} from '@tercet/scene';

// 3D scenes and picking
export {
  type Hit,
  Node,
  type NodeOptions,
  pick,
  pickAt,
  type PickOptions,
  Scene,
  type SceneOptions,
} from '@tercet/scene';

// 3D cameras
export {
  Camera,
  type CameraOptions,
  type FramingOptions,
  OrthographicCamera,
  type OrthographicCameraOptions,
  PerspectiveCamera,
  type PerspectiveCameraOptions,
  type Size,
} from '@tercet/scene';

// Meshes and point clouds
export {
  Billboard,
  type BillboardOptions,
  InstancedMesh,
  Mesh,
  type MeshOptions,
  type PointData,
  Points,
  type PointsOptions,
} from '@tercet/scene';

// Geometry
export {
  type BoxOptions,
  boxGeometry,
  type ConeOptions,
  computeNormals,
  coneGeometry,
  type CylinderOptions,
  cylinderGeometry,
  Geometry,
  type GeometryData,
  type GeometryGroup,
  type PlaneOptions,
  planeGeometry,
  type SphereOptions,
  sphereGeometry,
  type TorusKnotOptions,
  type TorusOptions,
  torusGeometry,
  torusKnotGeometry,
} from '@tercet/scene';

// Materials
export {
  type AlphaMode,
  LambertMaterial,
  type LitMaterial,
  type LitMaterialOptions,
  type Material,
  type MaterialOptions,
  NormalMaterial,
  PbrMaterial,
  type PbrMaterialOptions,
  PhongMaterial,
  type PhongMaterialOptions,
  type PlacedTexture,
  ShaderMaterial,
  type ShaderMaterialOptions,
  type ShadingMode,
  type SurfaceMaterial,
  type SurfaceMaterialOptions,
  type TextureMap,
  UnlitMaterial,
  WireframeMaterial,
  type WireframeMaterialOptions,
} from '@tercet/scene';

// Extensions of PbrMaterial
export {
  SpecularGlossiness,
  type SpecularGlossinessOptions,
  Specular,
  type SpecularOptions,
  Anisotropy,
  type AnisotropyOptions,
  Iridescence,
  type IridescenceOptions,
  type SplatData,
  Splats,
  type SplatsOptions,
  Transparency,
  type TransparencyOptions,
  Transmission,
  type TransmissionOptions,
  Volume,
  type VolumeOptions,
  Dispersion,
  type DispersionOptions,
  Sheen,
  type SheenOptions,
  Clearcoat,
  type ClearcoatOptions,
} from '@tercet/scene';

// High dynamic range
export {
  Bloom,
  type BloomOptions,
  MipmappedRenderTexture,
  type MipmappedRenderTextureOptions,
  Skybox,
  type SkyboxOptions,
} from '@tercet/scene';

// Lights and shadows
export {
  AmbientLight,
  DirectionalLight,
  type DirectionalLightOptions,
  Light,
  type LightOptions,
  PointLight,
  type PointLightOptions,
  ShadowMap,
  type ShadowMapOptions,
  SpotLight,
  type SpotLightOptions,
} from '@tercet/scene';

// Light that gives shape
export {
  AmbientOcclusion,
  type AmbientOcclusionOptions,
  SoftShadowMap,
  type SoftShadowMapOptions,
  ShadowCatcher,
  type ShadowCatcherOptions,
  FeatureEdges,
  type FeatureEdgesOptions,
  DepthShading,
  type DepthShadingOptions,
} from '@tercet/scene';

// Environments
export { type Environment, imageEnvironment, loadEnvironment, studioEnvironment } from '@tercet/scene';

// Animation
export { AnimationClip, type AnimationClipOptions, type MorphTarget, Skin, type Track } from '@tercet/scene';

// Model files
export {
  encode3mf,
  encodeGlb,
  encodeObj,
  encodeStl,
  loadModel,
  type Model,
  type ModelCounts,
  type ModelFormat,
  type ModelOptions,
} from '@tercet/loaders';

// Wires and visual aids
export {
  AxesHelper,
  BoxHelper,
  GridHelper,
  type GridHelperOptions,
  type HelperOptions,
  LineHelper,
  PointHelper,
  type SizeUnits,
  WireDrawing,
  type WireStyle,
  Wires,
  type WiresOptions,
} from '@tercet/scene';

// Textures
export {
  type AnyTexture,
  type CheckerOptions,
  checkerTexture,
  type GradientOptions,
  gradientTexture,
  loadTexture,
  RenderTexture,
  type RenderTextureOptions,
  type SamplingOptions,
  Texture,
  type TextureOptions,
  type TextureUse,
} from '@tercet/scene';

// 2D scenes
export {
  type Affine,
  type BlendMode,
  type CacheMode,
  Camera2D,
  type Camera2DOptions,
  type HitArea,
  Mesh2D,
  type Mesh2DData,
  Node2D,
  type Node2DOptions,
  type Placement,
  RenderTexture2D,
  Scene2D,
  type Scene2DOptions,
  type StampOptions,
} from '@tercet/scene';

// Sprites and particles
export {
  AnimatedSprite,
  alphaHitArea,
  NineSliceSprite,
  type NineSliceSpriteOptions,
  type SizedSprite,
  type SizedSpriteOptions,
  TilingSprite,
  type TilingSpriteOptions,
  type AnimatedSpriteOptions,
  FrameAnimation,
  type FrameAnimationOptions,
  ParticleEmitter,
  type ParticleEmitterOptions,
  type ParticleRange,
  type RegionGridOptions,
  Sprite,
  type SpriteImage,
  type SpriteOptions,
  TextureRegion,
  type TextureRegionOptions,
} from '@tercet/scene';

// Sprite atlases
export { type Atlas, type AtlasOptions, loadAtlas, type PackOptions, packAtlas } from '@tercet/loaders';

// Vector graphics
export { Graphics, type Paint, type Pattern, type ShapeStyle, type StrokeStyle } from '@tercet/scene';
export {
  type ConicGradient,
  type FillRule,
  type Gradient,
  type LinearGradient,
  Path,
  type RadialGradient,
  type StrokeOptions,
} from '@tercet/vector';

// SVG
export { loadSvg, type Svg, type SvgOptions } from '@tercet/loaders';

// Tilemaps and Tiled maps
export {
  type PlacedTile,
  type Tile,
  type TileFlips,
  type TileGrid,
  type TileGridOptions,
  type TileLayer,
  Tilemap,
  type TilemapOptions,
} from '@tercet/scene';
export {
  loadTiledMap,
  type TiledLayer,
  type TiledMap,
  type TiledMapOptions,
  type TiledObject,
  type TiledProperties,
  type TiledShape,
  type TiledTile,
} from '@tercet/loaders';

// 2D filters
export {
  BlendFilter,
  BlurFilter,
  ColorMatrixFilter,
  type ColorMatrixFilterOptions,
  DropShadowFilter,
  type DropShadowFilterOptions,
  type Filter2D,
  type FilterJob,
  FxaaFilter,
  type MixBlendMode,
  OutlineFilter,
  type OutlineFilterOptions,
  PaletteFilter,
  type PaletteFilterOptions,
  ShaderFilter,
  type ShaderFilterOptions,
} from '@tercet/scene';

// Fonts
export { type Font, type FontAxis, type FontOptions, loadDefaultFont } from '@tercet/text';
export { type BitmapFontOptions, loadBitmapFont, loadFont } from '@tercet/loaders';

// Text
export { Label, type LabelOptions, Text, type TextOptions } from '@tercet/scene';
export {
  measureText,
  type RunStyle,
  type TextContent,
  type TextGlow,
  type TextLine,
  type TextOutline,
  type TextOutlineOptions,
  type TextRun,
  type TextShadow,
  type TextSize,
  type TextStyle,
  textOutlines,
} from '@tercet/text';

// Per-pixel functions
export { PixelShader, type PixelShaderOptions } from '@tercet/scene';
export {
  type ParallelOptions,
  PixelError,
  type PixelErrorCode,
  type PixelFunction,
  type PixelOptions,
  type PixelProgress,
  renderPixels,
} from '@tercet/image';

// Images in memory
export {
  blankImage,
  convertDepth,
  copyImage,
  createImage,
  type Depth,
  depthOf,
  drawLine,
  fillRect,
  flipImage,
  fromImageData,
  getPixel,
  type PixelColor,
  type PixelData,
  type Pixmap,
  premultiply,
  type ResizeOptions,
  resizeImage,
  type SampleOptions,
  type StitchOptions,
  sampleImage,
  setPixel,
  stitch,
  stitchParallel,
  strokeRect,
  toImageData,
  toLinearImage,
  toSrgbImage,
  unpremultiply,
} from '@tercet/image';

// Image files and terminals
export {
  type AnimationFormat,
  type EncodeAnimationOptions,
  type EncodeImageOptions,
  encodeAnimation,
  encodeImage,
  type ImageFormat,
  type LoadImageOptions,
  saveAnimation,
  saveImage,
  decodeBinaryPixels,
  decodeImage,
  encodeBinaryPixels,
  encodeGif,
  encodePng,
  encodeTerminal,
  type GifOptions,
  loadImage,
  saveGif,
  savePng,
  type TerminalOptions,
  TerminalScreen,
} from '@tercet/image';

// Comparing images
export { type CompareOptions, type Comparison, compareImages, differenceImage, isBlank } from '@tercet/image';

// Reading files
export {
  defaultLimits,
  FileError,
  type FileErrorCode,
  type FileSource,
  type Limits,
  type ReadOptions,
  type Warning,
  type WarningCode,
} from '@tercet/files';

// Colours
export {
  type Color,
  ColorError,
  colorFromLinear,
  colorToLinear,
  linearToSrgb,
  parseColor,
  type Rgba,
  srgbToLinear,
} from '@tercet/math';

// Vectors, matrices and bounds
export {
  type Box,
  box,
  type Mat4,
  mat4,
  type Numbers,
  type Plane,
  plane,
  type Quat,
  quat,
  type Ray,
  type Rectangle,
  ray,
  type Sphere,
  sphere,
  type Vec2,
  type Vec3,
  vec3,
} from '@tercet/math';

// Culling
export { type CullingStats, Frustum, rectangleContains, rectanglesOverlap } from '@tercet/culling';

// Shaders
export {
  compileShader,
  type DataType,
  type EntryPoint,
  type ResourceBinding,
  type Shader,
  ShaderError,
  type ShaderErrorCode,
  type ShaderLimits,
  type ShaderOptions,
  type StageValue,
  type TextureBinding,
  type UniformBinding,
  type UniformValue,
} from '@tercet/shader';

// Writing your own drawable or node
export {
  type BufferSlice,
  blendedPrograms,
  type Command2D,
  DataBuffer,
  type Drawable,
  type DrawCall,
  type DrawContext,
  type Layer,
  lineList,
  lineStrip,
  type NodeBatch,
  type Painter,
  type PassOptions,
  type PlacedItem,
  Program,
  type ProgramOptions,
  pointList,
  type QuadOptions,
  type SceneView,
  type StreamSlice,
  type TextureValues,
  type Topology,
  type UniformValues,
  VisualNode,
} from '@tercet/scene';

// Writing your own backend
export {
  type Backend,
  type BackendFactory,
  type BackendLimits,
  type BlendEquation,
  type BlendFactor,
  type BlendState,
  type BufferDescription,
  type BufferHandle,
  type Canvas,
  type DepthState,
  type DeviceEvents,
  type DeviceOptions,
  type Draw,
  type Filter,
  type Frame,
  type IndexBinding,
  type Pass,
  type PipelineDescription,
  type PipelineHandle,
  type Resource,
  type ResourceCounts,
  type SampleCount,
  type SamplerState,
  type TargetFormat,
  type Texels,
  type TextureDescription,
  type TextureFormat,
  type TextureHandle,
  UNIFORM_ALIGNMENT,
  type VertexAttribute,
  type VertexBinding,
  type VertexFormat,
  type VertexLayout,
  type Wrap,
} from '@tercet/commands';
