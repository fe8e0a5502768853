import { FileError, type Warning } from '@tercet/files';
import { createWarning } from '@tercet/files/internal';
import { type Box, box, quat, vec3 } from '@tercet/math';
import { type Camera, type Environment, Light, type Node, Scene } from '@tercet/scene';
import type { Composition, SceneSubject, Shot } from '../drawing/subject.ts';
import { Changes } from '../dressing/changes.ts';
import { addEdges } from '../dressing/edges.ts';
import { balanceLights } from '../dressing/file-lights.ts';
import { paint } from '../dressing/paint.ts';
import { sizePoints } from '../dressing/point-size.ts';
import type { PhotoSet } from '../dressing/set.ts';
import { type Focus, findFocus } from '../framing/focus.ts';
import { pitchOnGround, withFootprint } from '../framing/on-ground.ts';
import { placeCamera, samplePoses } from '../framing/place-camera.ts';
import { ANGLES, sidesOf } from '../framing/sides.ts';
import type { Look } from '../looks/look.ts';
import { partsOf, visibleNodes } from '../measuring/parts.ts';
import type { Moment } from '../motion/timeline.ts';
import { turntableOf } from '../motion/turntable.ts';
import type { PictureSettings } from '../options/settings.ts';
import type { Animation } from './animation.ts';

/** A model with all that has been loaded or chosen for it. */
export interface ModelInput {
  /** What to call it in messages. */
  readonly name: string;
  /** The model, upright, under a node that has no parent. */
  readonly root: Node;
  readonly warnings: readonly Warning[];
  readonly animation: Animation;
  /** One of the file's cameras, if the settings name one. */
  readonly camera: Camera | undefined;
  readonly environment: Environment | undefined;
  readonly look: Look;
  /** Called when the picture is done, and the model is as it was before. */
  release(): void;
}

const SMOOTHING = { draft: { samples: 1 }, normal: {}, best: { supersample: 3 } } as const;

/** Puts a model on a turntable, frames it, and has a look dress it. */
export class ModelSubject implements SceneSubject {
  readonly duration: number;
  readonly steadyTurntable: boolean;
  readonly views: number;
  readonly warnings: readonly Warning[];
  readonly #input: ModelInput;
  readonly #settings: PictureSettings;
  readonly #focus: Focus | undefined;
  readonly #turntable: Node;
  readonly #scene: Scene;
  readonly #changes = new Changes();
  /** One for each view. They are placed, and the model is dressed, at the first shot, which tells all the moments. */
  #cameras: readonly Camera[] | undefined;
  readonly #beforeFrame: ((camera: Camera) => void)[] = [];

  constructor(input: ModelInput, given: PictureSettings) {
    const defined = Object.entries(given).filter(([, value]) => value !== undefined);
    const settings: PictureSettings = { ...input.look.defaults, ...Object.fromEntries(defined) };
    const { name, root, animation, environment, warnings } = input;
    const atRest = root.getBounds();
    if (box.isEmpty(atRest)) throw new FileError('empty', name, 'holds nothing to draw');
    animation.pose(settings.time ?? 0);
    const framesAll = input.camera !== undefined || settings.fit === 'all';
    const focus = framesAll ? undefined : findFocus(root, animation.duration === 0 ? atRest : root.getBounds());
    const reason = `the framing ignores ${focus?.leftOut}; set "fit" to "all" to show everything`;
    this.duration = animation.duration;
    this.steadyTurntable = input.look.steadyTurntable;
    this.views = sidesOf(settings).length;
    this.warnings = focus ? [...warnings, createWarning('outside-frame', name, reason)] : warnings;
    this.#input = input;
    this.#settings = settings;
    this.#focus = focus;
    this.#turntable = turntableOf([root], focus?.hull.getBounds() ?? atRest);
    this.#scene = new Scene({ environment, exposure: settings.exposure }).add(this.#turntable);
  }

  compose({ moment, moments, size: [width, height], view }: Omit<Shot, 'region' | 'progress'>): Composition {
    this.#cameras ??= this.#setUp(moments, width / height);
    const [scene, camera] = [this.#scene, this.#cameras[view]];
    this.#pose(moment);
    // The studio's lamps stand around the camera, as a photographer's do. A panorama stays where it is.
    if (!this.#input.environment) scene.environmentRotation = Math.atan2(camera.worldMatrix[8], camera.worldMatrix[10]);
    for (const prepare of this.#beforeFrame) prepare(camera);
    return { scene, camera, ...SMOOTHING[this.#settings.quality ?? 'normal'] };
  }

  dispose(): void {
    this.#changes.undo();
    this.#input.release();
  }

  readonly #pose = ({ time, turn }: Moment): void => {
    this.#changes.pose(() => this.#input.animation.pose(time));
    this.#turntable.yaw = 2 * Math.PI * turn;
  };

  #setUp(moments: readonly Moment[], aspect: number): Camera[] {
    const [{ root, look }, settings, focus] = [this.#input, this.#settings, this.#focus];
    const framed = focus?.hull ?? root;
    let bounds: Box | undefined;
    const measure = () => {
      const poses = samplePoses(moments, this.#pose, () => framed.getBounds());
      this.#pose(moments[0]);
      return poses.reduce((all, one) => box.addBox(all, one));
    };
    const set: PhotoSet = {
      scene: this.#scene,
      parts: focus?.parts ?? partsOf(root),
      ignored: focus?.ignored ?? [],
      isCropped: focus !== undefined,
      settings,
      changes: this.#changes,
      beforeFrame: (prepare) => this.#beforeFrame.push(prepare),
      // Measuring takes a pass over the model for each pose, which the plain look can mostly do without.
      get bounds() {
        bounds ??= measure();
        return bounds;
      },
    };
    const cameras = this.#placeCameras(framed, set, moments, aspect);
    this.#pose(moments[0]);
    sizePoints(set);
    if (settings.color !== undefined) paint(set, settings.color);
    this.#light(set, cameras);
    look.dress(set);
    if (settings.edges) addEdges(set);
    return cameras;
  }

  #placeCameras(framed: Node, set: PhotoSet, moments: readonly Moment[], aspect: number): Camera[] {
    const [{ camera, look }, { settings }] = [this.#input, set];
    if (camera) return [camera];
    const subject = look.hasGround ? withFootprint(framed, set.bounds.min[1]) : framed;
    const pitch = settings.pitch ?? (look.hasGround ? pitchOnGround(set.bounds) : undefined);
    return sidesOf(settings).map((side) =>
      placeCamera(subject, this.#pose, moments, aspect, { ...settings, pitch, ...ANGLES[side] }),
    );
  }

  #light(set: PhotoSet, cameras: readonly Camera[]): void {
    const lights = visibleNodes(this.#input.root).filter((node) => node instanceof Light);
    if (lights.length === 0) return;
    if (set.settings.lights === 'studio') {
      for (const light of lights) set.changes.keep(light, () => ({ visible: false }));
      return;
    }
    const quarterTurns = set.settings.turntable ? [0, 1, 2, 3] : [0];
    const directions = cameras.flatMap(({ worldMatrix }) =>
      quarterTurns.map((turns) => vec3.rotate(worldMatrix.slice(8, 11), quat.fromEuler(0, (turns * Math.PI) / 2, 0))),
    );
    balanceLights(set, lights, directions);
  }
}
