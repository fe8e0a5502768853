import { FileError, type ReadOptions } from '@tercet/files';
import { box } from '@tercet/math';
import {
  Camera,
  type Drawable,
  Light,
  loadEnvironment,
  Node,
  Node2D,
  PixelShader,
  Scene,
  Scene2D,
} from '@tercet/scene';
import { Shape2D, Shape3D, ShapeNode, ShapePlot } from '@tercet/sdf';
import { type Moment, openNode, placeCamera, turntableOf, uprightNode } from '@tercet/thumbnail/internal';
import { DEFAULT_SIZE, type Size } from '@tercet/thumbnail/options';
import { isViewDefinition } from '@tercet/view/internal';
import { blameModule, importModule, type UserModule } from '../modules/import-module.ts';
import type { RenderSettings } from '../settings.ts';
import type { OpenInput, SceneInput } from './input.ts';
import { pixelSubject } from './pixel-function.ts';
import { viewSubject } from './view-definition.ts';

/** What a module may export besides its default. */
interface Extras {
  readonly camera?: unknown;
  readonly size?: Size;
  readonly duration?: number;
  update(time: number): void;
}

function extrasOf({ exports: { camera, size, duration, update } }: UserModule, input: string): Extras {
  const expect = (holds: boolean, what: string) => {
    if (!holds) throw new FileError('corrupt', input, `its export ${what}`);
  };
  const isSize = Array.isArray(size) && size.length === 2 && size.every((side) => Number.isInteger(side) && side > 0);
  expect(size === undefined || isSize, '`size` must be a width and a height in pixels, such as [800, 600]');
  expect(duration === undefined || (Number.isFinite(duration) && Number(duration) >= 0), '`duration` must be seconds');
  expect(update === undefined || typeof update === 'function', '`update` must be a function of the time');
  return {
    camera,
    size: size as Size | undefined,
    duration: duration as number | undefined,
    update(time) {
      try {
        (update as Extras['update'] | undefined)?.(time);
      } catch (error) {
        throw blameModule(error, input);
      }
    },
  };
}

async function sceneSubject(root: Node, extras: Extras, input: string, settings: RenderSettings, read: ReadOptions) {
  const scene = root instanceof Scene ? root : new Scene().add(root);
  if (settings.environment !== undefined) scene.environment = await loadEnvironment(settings.environment, read);
  scene.exposure *= settings.exposure ?? 1;
  extras.update(settings.time ?? 0);
  const turning = scene.children.filter((child) => !(child instanceof Light || child instanceof Camera));
  const bounds = scene.getBounds();
  const turntable = settings.turntable && !box.isEmpty(bounds) ? turntableOf(turning, bounds) : undefined;
  if (turntable) scene.add(turntable);
  const pose = ({ time, turn }: Moment) => {
    extras.update(time);
    if (turntable) turntable.yaw = 2 * Math.PI * turn;
  };
  const { yaw, pitch, fov, ortho, margin } = settings;
  let camera = (yaw ?? pitch ?? fov ?? ortho ?? margin) === undefined ? extras.camera : undefined;
  if (!camera && box.isEmpty(bounds)) throw new FileError('empty', input, 'holds nothing to draw');
  let slow = false;
  scene.traverse((node) => {
    slow ||= node instanceof ShapeNode && !node.mesh;
  });
  return {
    ownCamera: camera !== undefined,
    compose({ moment, moments, size: [width, height] }) {
      camera ??= placeCamera(scene, pose, moments, width / height, settings);
      pose(moment);
      return { scene, camera, slow };
    },
    dispose: () => scene.dispose(),
  } satisfies SceneInput;
}

function drawableSubject(scene: Drawable<never>, { camera, update }: Extras): SceneInput {
  const everyPixel = scene instanceof PixelShader || scene instanceof ShapePlot;
  return {
    ownCamera: camera !== undefined,
    compose({ moment }) {
      update(moment.time);
      return { scene, camera, samples: everyPixel ? 1 : 4, slow: everyPixel };
    },
  };
}

function uprightShape(shape: ShapeNode, { up }: RenderSettings): Node {
  if (up === undefined) return shape;
  shape.up = up === 'z' ? 'z' : 'y';
  return up === shape.up ? shape : uprightNode(up).add(shape);
}

/** With any of these flags, a module's nodes are shown as a model is, without the module's own camera and scene. */
function isStyled({ look = 'plain', color, edges, pointSize, lights, views }: RenderSettings): boolean {
  return look !== 'plain' || (color ?? edges ?? pointSize ?? lights ?? views) !== undefined;
}

export const open: OpenInput = async (input, settings, read) => {
  const module = await importModule(input, read);
  const extras = extrasOf(module, input);
  const { size, duration } = extras;
  const moves = module.exports.update !== undefined;
  let { subject } = module;
  if (isViewDefinition(subject))
    return { size: subject.size ?? size, duration, ...viewSubject(subject, module, input, settings) };
  if (subject instanceof Shape3D) subject = uprightShape(new ShapeNode(subject), settings);
  else if (subject instanceof ShapeNode) subject = uprightShape(subject, settings);
  else if (subject instanceof Shape2D) subject = new ShapePlot(subject);
  else if (subject instanceof Node2D && !(subject instanceof Scene2D)) subject = new Scene2D().add(subject);

  if (typeof subject === 'function')
    return {
      size,
      duration,
      ...pixelSubject(input, module.url, settings, {
        size: size ?? (subject.length < 4 ? DEFAULT_SIZE : undefined),
        animated: Boolean(duration),
      }),
    };
  if (subject instanceof Node && isStyled(settings)) {
    const node = subject;
    const own = { animation: { duration: duration ?? 0, pose: extras.update }, release: () => node.dispose() };
    const styled = await openNode(node, { ...settings, up: undefined }, { ...read, name: input }, own);
    return Object.assign(styled, { size, moves });
  }
  if (subject instanceof Node)
    return { size, duration, moves, ...(await sceneSubject(subject, extras, input, settings, read)) };
  if (typeof (subject as Drawable | undefined)?.draw === 'function') {
    return { size, duration, moves, ...drawableSubject(subject as Drawable<never>, extras) };
  }
  throw new FileError('unsupported', input, 'its default export is not a scene, a shape or a pixel function');
};
