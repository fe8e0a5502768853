import { FileError, type ReadOptions } from '@tercet/files';
import { loadModel } from '@tercet/loaders';
import { box } from '@tercet/math';
import { type Camera, loadEnvironment, Scene } from '@tercet/scene';
import type { SceneSubject } from '../drawing/subject.ts';
import { placeCamera } from '../framing/place-camera.ts';
import type { Moment } from '../motion/timeline.ts';
import { turntableOf } from '../motion/turntable.ts';
import type { PictureSettings } from '../options/settings.ts';

/** The item that a flag names, by its name or else by its index. */
function named<Item extends { name: string }>(items: readonly Item[], key: string, what: string, file: string): Item {
  const found = items.find(({ name }) => name === key) ?? (/^\d+$/.test(key) ? items[+key] : undefined);
  if (found) return found;
  const choices = items.map(({ name }, index) => (name ? `${index} "${name}"` : index)).join(', ');
  throw new FileError('not-found', file, `has no ${what} "${key}"; it has ${choices || 'none'}`);
}

export async function openModel(input: string, settings: PictureSettings, read: ReadOptions): Promise<SceneSubject> {
  const [model, environment] = await Promise.all([
    loadModel(input, { ...read, up: settings.up }),
    settings.environment === undefined ? undefined : loadEnvironment(settings.environment, read),
  ]);
  const clip =
    settings.animation === undefined ? undefined : named(model.animations, settings.animation, 'animation', input);
  let camera: Camera | undefined =
    settings.camera === undefined ? undefined : named(model.cameras, settings.camera, 'camera', input);

  const bounds = model.getBounds();
  if (box.isEmpty(bounds)) throw new FileError('empty', input, 'holds nothing to draw');
  const turntable = turntableOf([model], bounds);
  const scene = new Scene({ environment }).add(turntable);
  const pose = ({ time, turn }: Moment) => {
    model.animate(time, clip && model.animations.indexOf(clip));
    turntable.yaw = 2 * Math.PI * turn;
  };

  return {
    duration: clip?.duration ?? model.duration,
    warnings: model.warningDetails,
    compose({ moment, moments, size: [width, height] }) {
      camera ??= placeCamera(turntable, pose, moments, width / height, settings);
      pose(moment);
      // The studio's lamps stand around the camera, as a photographer's do. A panorama stays where it is.
      if (!environment) scene.environmentRotation = Math.atan2(camera.worldMatrix[8], camera.worldMatrix[10]);
      return { scene, camera };
    },
    dispose() {
      model.dispose();
      environment?.dispose();
    },
  };
}
