import type { FileSource, ReadOptions } from '@tercet/files';
import { named } from '@tercet/files/internal';
import type { DeferredImages } from '@tercet/image/internal';
import type { Model } from '@tercet/loaders';
import { loadModelDeferring } from '@tercet/loaders/internal';
import { Camera, loadEnvironment, type Node } from '@tercet/scene';
import type { SceneSubject } from '../drawing/subject.ts';
import { LOOKS } from '../looks/looks.ts';
import { visibleNodes } from '../measuring/parts.ts';
import type { PictureSettings } from '../options/settings.ts';
import { nameOf } from '../source-name.ts';
import { chooseAnimation, STILL } from './animation.ts';
import { borrow } from './borrow.ts';
import { type ModelInput, ModelSubject } from './model-subject.ts';
import { uprightNode } from './upright.ts';

const isModel = (node: Node): node is Model => 'warningDetails' in node && 'animations' in node;

/** Loads the look and the panorama that the settings ask for. */
async function loadSurroundings({ look = 'plain', environment }: PictureSettings, read: ReadOptions) {
  const [module, panorama] = await Promise.all([
    LOOKS[look](),
    environment === undefined ? undefined : loadEnvironment(environment, { ...read, name: undefined }),
  ]);
  return { look: module.look, environment: panorama };
}

/** Loads a model file, and sets it up for its picture. */
export async function openModel(
  source: FileSource,
  settings: PictureSettings,
  read: ReadOptions,
  deferred?: DeferredImages,
) {
  const name = nameOf(source, read);
  const [model, surroundings] = await Promise.all([
    // A direction in the settings replaces the format's own, so the loader must leave the axes alone.
    loadModelDeferring(
      source,
      { ...read, up: settings.up && 'y', scene: settings.scene, variant: settings.variant },
      deferred,
    ),
    loadSurroundings(settings, read),
  ]);
  const input = {
    ...surroundings,
    name,
    root: uprightNode(settings.up).add(model),
    warnings: model.warningDetails,
    animation: chooseAnimation(model, settings, name),
    camera: settings.camera === undefined ? undefined : named(model.cameras, settings.camera, 'camera', name),
    release() {
      model.dispose();
      surroundings.environment?.dispose();
    },
  };
  return new ModelSubject(input, settings);
}

/**
 * Sets a caller's own node up for its picture. A model keeps its pose unless the settings ask for a moment. The command
 * gives `own` for a module's nodes, which it animates and disposes of itself.
 */
export async function openNode(
  node: Node,
  settings: PictureSettings,
  read: ReadOptions,
  own?: Pick<ModelInput, 'animation' | 'release'>,
): Promise<SceneSubject> {
  const name = nameOf(node, read);
  for (const choice of ['scene', 'variant'] as const) {
    if (settings[choice] === undefined) continue;
    throw new RangeError(`${choice} is for a model file. For a loaded model, give it to loadModel`);
  }
  const surroundings = await loadSurroundings(settings, read);
  const { holder, giveBack } = await borrow(node);
  const release = () => {
    giveBack();
    own?.release();
    surroundings.environment?.dispose();
  };
  try {
    const cameras = visibleNodes(holder).filter((each) => each instanceof Camera);
    const plays = (settings.time ?? settings.animation ?? settings.frames) !== undefined;
    const input = {
      ...surroundings,
      name,
      root: uprightNode(settings.up).add(holder),
      warnings: isModel(node) ? node.warningDetails : [],
      animation: own?.animation ?? (plays && isModel(node) ? chooseAnimation(node, settings, name) : STILL),
      camera: settings.camera === undefined ? undefined : named(cameras, settings.camera, 'camera', name),
      release,
    };
    return new ModelSubject(input, settings);
  } catch (error) {
    release();
    throw error;
  }
}
