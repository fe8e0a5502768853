/** Works out the soft part of a catcher's shade in a texture that lies on the ground, where it is cheap to smooth. */
import { type Box, box, type Mat4, mat4, type Numbers, quat, vec3 } from '@tercet/math';
import { Program, type RenderTexture } from '@tercet/renderer';
import { COVER, perRenderer } from '@tercet/renderer/internal';
import { OrthographicCamera } from '../camera/orthographic-camera.ts';
import { SoftShadowMap } from '../light/soft-shadow-map.ts';
import { SceneView } from '../scene/scene-view.ts';
import { namedUniforms } from '../screen/named-uniforms.ts';
import { BLUR, shadeWgsl } from './ground-shade.wgsl.ts';

/** A light as a catcher needs to know it. */
export interface CatcherLight {
  /** Towards the light, in the world. */
  readonly direction: Numbers;
  /** How wide the light looks, in radians. Default 0.6. */
  readonly angle?: number;
}

export interface GroundShade {
  /** Contact occlusion in red, and the shadow of the catcher's own light in green. */
  readonly texture: RenderTexture;
  /** From the unit square of the texture to the world, less the eye. The third column is the ground's normal. */
  readonly toWorld: Mat4;
}

const USUAL_ANGLE = 0.6;
/** These are shares of the casters' diagonal: how far contact occlusion reaches, and how far a shadow may. */
const CONTACT_REACH = 0.16;
const LONGEST_SHADOW = 2;
/** The ground lies this much lower than it is told, so that it does not fight with a face that lies on it. */
const SINKING = 5e-4;
/** The share of the ground's side, at each edge, over which it fades out. */
export const RIM = 0.08;

const programsOf = /* @__PURE__ */ perRenderer(() => ({
  blur: new Program({ shader: BLUR + COVER }),
  shade: [] as Program[],
}));

/** The part of the ground that the casters and their shadows cover. Both boxes are in the ground's space. */
function shadedArea(casters: Box, diagonal: number, lights: readonly CatcherLight[], toGround: Mat4): Box {
  const area = box.empty();
  const cover = (x: number, z: number, blur: number) => {
    box.addPoint(area, casters.min[0] + x - blur, 0, casters.min[2] + z - blur);
    box.addPoint(area, casters.max[0] + x + blur, 0, casters.max[2] + z + blur);
  };
  cover(0, 0, CONTACT_REACH * diagonal);
  for (const { direction, angle = USUAL_ANGLE } of lights) {
    const [x, y, z] = vec3.normalize(vec3.transformDirection(direction, toGround));
    if (!(y > 0)) continue;
    const length = Math.min(casters.max[1] / y, LONGEST_SHADOW * diagonal);
    cover(-x * length, -z * length, Math.min((length * Math.tan(angle / 2)) / y, diagonal));
  }
  return area;
}

/**
 * The ground is the XZ plane of `placement`. It is fitted to the shadows of `own`, or else of `others`. There is no
 * shade if nothing stands above it.
 */
export function drawGroundShade(
  view: SceneView,
  placement: Numbers,
  own: CatcherLight | undefined,
  others: readonly CatcherLight[],
): GroundShade | undefined {
  const { context, scene, eye } = view;
  const { position, rotation } = mat4.decompose(placement);
  const fromGround = mat4.compose(position, rotation, [1, 1, 1]);
  const toGround = mat4.invert(fromGround) as Mat4;
  const bounds = scene.ownIndex().spatial.bounds((node) => node.castShadow);
  const casters = box.transform(bounds, toGround);
  const diagonal = vec3.distance(casters.min, casters.max);
  if (box.isEmpty(bounds) || !(diagonal > 0 && casters.max[1] > -SINKING * diagonal)) return undefined;
  const area = shadedArea(casters, diagonal, own ? [own] : others, toGround);
  const side = Math.max(area.max[0] - area.min[0], area.max[2] - area.min[2]) / (1 - 2 * RIM);
  const [x, , z] = box.center(area);
  const y = -SINKING * diagonal;

  // The camera looks up from the ground, so the texture's rows run along -Z.
  const size = Math.max(context.viewport.width, context.viewport.height) > 640 ? 512 : 256;
  const ceiling = 2 * CONTACT_REACH * diagonal;
  const camera = new OrthographicCamera({
    position: vec3.transformPoint([x, y, z], fromGround),
    rotation: quat.multiply(rotation, quat.fromAxisAngle([1, 0, 0], Math.PI / 2)),
    height: side,
    far: ceiling,
  });
  const corner = [x - side / 2, y, z + side / 2];
  const toWorld = mat4.multiply(fromGround, [side, 0, 0, 0, 0, 0, -side, 0, 0, 1, 0, 0, ...corner, 1]);
  for (let axis = 0; axis < 3; axis++) toWorld[12 + axis] -= eye[axis];

  const clear = [0, 0, 0, 0] as const;
  const undersides = context.borrowTarget(size, size, 'r32float');
  context.pass(undersides, { clear }, () => new SceneView(context, scene, camera, 'shadow').draw(context));
  const shadow =
    own && new SoftShadowMap({ size, bounds, angle: own.angle ?? USUAL_ANGLE }).draw(context, view, own.direction);

  const { blur, shade } = programsOf(context);
  shade[Number(!own)] ??= new Program({ shader: shadeWgsl(shadow) + COVER });
  const program = shade[Number(!own)];
  const [patterned, texture] = [0, 1].map(() => context.borrowTarget(size, size, 'rgba16float'));
  const texels = size / side;
  const values = { toWorld, size, reach: CONTACT_REACH * diagonal * texels, ceiling: ceiling * texels };
  context.pass(patterned, { clear }, () => {
    const uniforms = [namedUniforms(context, program, { ...values, shadow: shadow?.write ?? 0 })];
    context.draw({ program, count: 3, uniforms, textures: shadow ? [undersides, shadow.texture] : [undersides] });
  });
  context.pass(texture, { clear }, () => context.draw({ program: blur, count: 3, textures: [patterned] }));
  return { texture, toWorld };
}
