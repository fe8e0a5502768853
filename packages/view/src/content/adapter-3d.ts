import { box, mat4, quat, type Vec3, vec3 } from '@tercet/math';
import { Camera, Mesh, type Node, OrthographicCamera, PerspectiveCamera, Scene, ShaderMaterial } from '@tercet/scene';
import { eyeOf, type OrbitPose, rotationOf, samePose } from '../navigation/orbit.ts';
import { uniformParameters } from '../parameters/uniforms.ts';
import { type ContentAdapter, TemporaryChanges } from './adapter.ts';
import type { ViewDefinition } from './definition.ts';
import { Inspector } from './inspector.ts';
import { bindUniforms } from './shader-adapter.ts';

/** The margin leaves room for the model to rotate without leaving the picture. */
const FRAMING = { aspect: 4 / 3, margin: 0.1 };
/** The near plane, as a share of the distance to the pivot. Reversed depth keeps its precision however near that is. */
const NEAR_SHARE = 0.01;

interface Animated {
  readonly duration: number;
  animate(seconds: number): unknown;
}

const isAnimated = (node: Node & Partial<Animated>): node is Node & Animated =>
  typeof node.animate === 'function' && Number(node.duration) > 0;

/** The pivot is the point of the camera's axis that is nearest to the middle of the subject. */
function poseOf(camera: Camera, subject: Node): OrbitPose {
  const { position, rotation } = mat4.decompose(camera.worldMatrix);
  const forward = vec3.rotate([0, 0, -1], rotation);
  const bounds = subject.getBounds();
  const [middle, size]: [Vec3, number] = box.isEmpty(bounds)
    ? [[0, 0, 0], 1]
    : [box.center(bounds), vec3.length(box.size(bounds)) || 1];
  const ahead = vec3.dot(vec3.subtract(middle, position), forward);
  const distance = ahead > size / 100 ? ahead : size / 4;
  const [pitch, yaw] = quat.toEuler(rotation);
  return { pivot: vec3.addScaled(position, forward, distance), yaw, pitch: -pitch, distance };
}

/** A camera at a pose, with the projection of `lens`. `slope` is the tangent of half the field of view. */
function cameraAt(pose: OrbitPose, lens: Camera, slope: number): Camera {
  const { distance } = pose;
  const placed = { position: eyeOf(pose), rotation: rotationOf(pose), minAspect: lens.minAspect };
  if (!(lens instanceof OrthographicCamera))
    return new PerspectiveCamera({ ...placed, fov: 2 * Math.atan(slope), near: distance * NEAR_SHARE });
  const depth = lens.far - lens.near;
  return new OrthographicCamera({
    ...placed,
    height: 2 * slope * distance,
    near: distance - depth,
    far: distance + depth,
  });
}

export function adapt3d(node: Node, definition: ViewDefinition): ContentAdapter {
  let root = node;
  while (root.parent) root = root.parent;
  const scene = root instanceof Scene ? root : new Scene().add(root);
  const models: Animated[] = [];
  const shaders = new Set<ShaderMaterial>();
  node.traverse((part) => {
    if (!definition.update && isAnimated(part)) models.push(part);
    if (!(part instanceof Mesh) || typeof definition.scene === 'function') return;
    for (const material of [part.material].flat()) if (material instanceof ShaderMaterial) shaders.add(material);
  });
  const bindings = Array.from(shaders, (material) =>
    bindUniforms(
      material,
      uniformParameters(material.shader, material.uniforms).filter(({ given }) => given),
    ),
  );
  // Two materials with a uniform of one name each keep their own value.
  const names = bindings.flatMap(({ parameters }) => Object.keys(parameters));
  const unique = ([name]: [string, unknown]) => names.indexOf(name) === names.lastIndexOf(name);
  const parameters = Object.fromEntries(bindings.flatMap((bound) => Object.entries(bound.parameters)).filter(unique));

  const lens = definition.camera instanceof Camera ? definition.camera : PerspectiveCamera.framing(node, FRAMING);
  const home = poseOf(lens, node);
  const slope =
    lens instanceof OrthographicCamera
      ? lens.height / (2 * home.distance)
      : Math.tan(((lens as PerspectiveCamera).fov ?? Math.PI / 4) / 2);
  const inspector = new Inspector(scene, definition.boxColor);
  return {
    info: {
      parameters,
      orbit: { home, slope, minAspect: lens.minAspect },
      framed: lens !== definition.camera,
      animated: models.length > 0,
      ...inspector.controls,
    },
    frame:
      lens === definition.camera ? undefined : () => ({ pose: poseOf(PerspectiveCamera.framing(node, FRAMING), node) }),
    prepare({ values, time }) {
      for (const { write } of bindings) write(values);
      for (const model of models) model.animate(time);
    },
    setUp({ pose = home, look }) {
      // Until the user moves it, a camera of the author's may roll or be animated.
      const camera = lens === definition.camera && samePose(pose, home) ? lens : cameraAt(pose, lens, slope);
      const changes = new TemporaryChanges();
      // The studio's lamps go round with the camera, so that no side is dark.
      if (scene.environment === undefined)
        changes.set(scene, 'environmentRotation', scene.environmentRotation + pose.yaw - home.yaw);
      const views = inspector.apply(look, camera, changes);
      return { views, undo: () => changes.undo() };
    },
  };
}
