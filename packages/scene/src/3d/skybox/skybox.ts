import { fail } from '@tercet/commands/internal';
import { mat4 } from '@tercet/math';
import { type DrawContext, Program, type Texture } from '@tercet/renderer';
import { LruCache, perRenderer, uniformLayoutsOf } from '@tercet/renderer/internal';
import { studioEnvironment } from '../environment/studio.ts';
import type { NodeOptions } from '../node/node.ts';
import type { SceneView } from '../scene/scene-view.ts';
import { type NodeBatch, VisualNode } from '../scene/visual-node.ts';
import { type SkyVariant, skyboxWgsl } from './skybox.wgsl.ts';

export type SkyboxOptions = Pick<NodeOptions, 'name' | 'visible'> & Partial<Pick<Skybox, 'blur' | 'intensity' | 'map'>>;

/** The rays of an orthographic camera all meet the sky at one point, so it gets the sky of this angle of view. */
const ORTHOGRAPHIC_FOV = Math.PI / 6;
const MOST_VARIANTS = 16;

const programsOf = /* @__PURE__ */ perRenderer(() => new LruCache<ReturnType<typeof createProgram>>(MOST_VARIANTS));

function createProgram(variant: SkyVariant) {
  const depth = { compare: 'greater-equal', write: false } as const;
  const program = new Program({ shader: skyboxWgsl(variant), textureUse: { panorama: 'linear' }, depth });
  return { program, layouts: uniformLayoutsOf(program.shader) };
}

/** From the clip space of the target to a direction in the world. */
function toDirection({ context, camera, viewMatrix, relativeViewProjectionMatrix }: SceneView): number[] {
  const { viewport } = context;
  if (camera.projectionMatrix(viewport)[15] === 0) return mat4.invert(relativeViewProjectionMatrix) ?? mat4.identity();
  const projection = context.placeInViewport(
    mat4.perspective(ORTHOGRAPHIC_FOV, viewport.width / viewport.height, 1, Infinity),
  );
  return mat4.invert(mat4.multiply(projection, [...viewMatrix].fill(0, 12, 15))) ?? mat4.identity();
}

/**
 * Shows the scene's environment behind everything else, turned and exposed as the scene says. Its own transform is
 * ignored, and cameras do not frame it.
 *
 * @example
 * scene.environment = await loadEnvironment('sunset.hdr');
 * scene.add(new Skybox({ blur: 0.2 }));
 */
export class Skybox extends VisualNode {
  /** From 0, the default, to 1. It is blurred as the reflection in a surface of this roughness is. */
  blur: number;
  /** Multiplies its light, and not the light that it casts. Default 1. */
  intensity: number;
  /** An equirectangular picture to show while `blur` is 0. An environment keeps only the detail of one 1,024 wide. */
  map: Texture | undefined;
  readonly #batch: NodeBatch = { run: 0, draw: (context, view) => this.draw(context, view) };

  constructor(options: SkyboxOptions = {}) {
    super(options);
    this.blur = options.blur ?? 0;
    this.intensity = options.intensity ?? 1;
    this.map = options.map;
  }

  localBounds(): undefined {
    return undefined;
  }

  /** It is the last of the opaque things, so that only its visible pixels are shaded. */
  override enqueue(view: SceneView): void {
    if (view.purpose === 'color') view.queue(this, this.#batch, 'opaque', Number.MAX_VALUE);
  }

  draw(context: DrawContext, view: SceneView): void {
    const { scene, toneMapping } = view;
    const { blur } = this;
    if (!(blur >= 0 && blur <= 1))
      fail('invalid-argument', `The blur of a skybox is ${blur}. Use a number from 0 to 1.`);
    const map = blur === 0 ? this.map : undefined;
    const environment = map ? undefined : scene.environment === undefined ? studioEnvironment() : scene.environment;
    if (environment === null) return;
    const isDeep = context.target.format !== 'rgba8unorm';
    const key = `${environment?.kind} ${toneMapping} ${isDeep}`;
    const { program, layouts } = programsOf(context).get(key, () =>
      createProgram({ environment, toneMapping, isDeep }),
    );

    const { floats: size, at } = layouts.Sky;
    const offset = context.uniforms.allocate(4 * size);
    const floats = context.uniforms.floats.subarray(offset / 4);
    const intensity = this.intensity * scene.environmentIntensity * scene.exposure;
    const pixelAngle =
      view.projectionMatrix[15] === 0 ? 2 / view.camera.projectionMatrix(context.viewport)[5] : ORTHOGRAPHIC_FOV;
    floats.set(toDirection(view), at.toDirection);
    floats[at.blur] = blur;
    floats[at.intensity] = intensity;
    floats[at.turns] = scene.environmentRotation / (2 * Math.PI);
    floats[at.level] = Math.max(0, Math.log2(((map?.height ?? 1) * pixelAngle) / (Math.PI * context.viewport.height)));
    environment?.write(floats.subarray(at.environment), layouts.Environment.at, intensity, scene.environmentRotation);
    context.draw({ program, count: 3, uniforms: [offset], textures: map ? [map] : environment?.textures });
  }
}
