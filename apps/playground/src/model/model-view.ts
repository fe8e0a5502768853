/** A view of a model from the visitor's own files, in the looks that thumbnails have. */
import { openNode } from '@tercet/thumbnail/internal';
import { DEFAULT_SIZE, type LookName } from '@tercet/thumbnail/options';
import { type Camera, loadModel, type Model, type Scene } from 'tercet';
import type { ViewDefinition } from 'tercet/view';
import type { OwnFiles } from './own-files.ts';

/** These share a perspective camera, so the visitor's point of view outlasts a change of look. */
const LOOKS: LookName[] = ['studio', 'clay', 'plain'];
/** The camera is placed to see this many poses of an animation. */
const POSES = 12;

/** Dresses a model in a look. `dispose` takes the look off again. */
async function dress(model: Model, look: LookName, animate: (time: number) => void) {
  const { duration } = model;
  const subject = await openNode(model, { look }, {}, { animation: { duration, pose: animate }, release() {} });
  const count = duration > 0 ? POSES : 1;
  const moments = Array.from({ length: count }, (_, i) => ({ time: (i * duration) / count, turn: 0 }));
  const pose = (time: number) => subject.compose({ moment: { time, turn: 0 }, moments, view: 0, size: DEFAULT_SIZE });
  const { scene, camera } = pose(0);
  return { look, scene: scene as Scene, camera: camera as Camera, pose, dispose: () => subject.dispose?.() };
}

function describe({ format, counts: { triangles, meshes, textures } }: Model): string {
  const counts = Object.entries({ triangles, meshes, textures });
  return [format.toUpperCase(), ...counts.map(([what, count]) => `${what}: ${count.toLocaleString('en')}`)].join(' · ');
}

export async function modelView(files: OwnFiles, name: string) {
  const model = await loadModel(files[name], { name, files });
  const clips = model.animations.map((clip, index) => `${index + 1}. ${clip.name || 'Animation'}`);
  let clip: number | undefined;
  const animate = (time: number) => model.animate(time, clip);
  let dressed = await dress(model, LOOKS[0], animate);
  let changing = Promise.resolve(dressed.scene);

  async function sceneIn(look: LookName): Promise<Scene> {
    if (look !== dressed.look) {
      dressed.dispose();
      dressed = await dress(model, look, animate);
    }
    return dressed.scene;
  }

  const view: ViewDefinition = {
    scene({ look }) {
      // A model can wear only one look at a time, so each change waits for the last.
      changing = changing.then(() => sceneIn(look as LookName));
      return changing;
    },
    camera: dressed.camera,
    animated: clips.length > 0,
    parameters: {
      look: { type: 'choice', choices: LOOKS },
      ...(clips.length > 1 && { animation: { type: 'choice', choices: clips } }),
    },
    update({ animation }, { time }) {
      clip = animation ? clips.indexOf(String(animation)) : undefined;
      dressed.pose(time);
    },
  };
  const dispose = () => {
    dressed.dispose();
    model.dispose();
  };
  return {
    title: files[name].name,
    about: describe(model),
    view,
    warnings: model.warnings,
    dispose,
  };
}
