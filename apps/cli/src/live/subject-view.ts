import { createImage, type Pixmap } from '@tercet/image';
import type { Viewable, ViewDefinition } from '@tercet/view';
import type { Size } from '../flags.ts';
import type { Shot, Subject, View } from '../inputs/subject.ts';
import { DEFAULT_SIZE, type RenderSettings } from '../render/settings.ts';

/** Poses through an animation that the camera is placed for. */
const POSES = 12;

export interface SubjectView extends Pick<View, 'samples' | 'straight'> {
  readonly definition: ViewDefinition;
}

/** Makes a view of any input of `render`, by noting the scene and the camera that it asks to have drawn. */
export async function viewOfSubject(subject: Subject, settings: RenderSettings): Promise<SubjectView> {
  const { duration = 0, size: own } = subject;
  const { background, time: start = 0 } = settings;
  if (subject.view) return { definition: { ...subject.view, background: background ?? subject.view.background } };
  const count = duration > 0 ? POSES : 1;
  const moments = Array.from({ length: count }, (_, i) => ({ time: start + (i * duration) / count, turn: 0 }));
  let seen: View | undefined;
  const note = async (view: View): Promise<Pixmap> => {
    seen = view;
    return createImage(1, 1);
  };
  const shoot = (time: number, size: Size, [width, height]: Size) => {
    const shot: Shot = {
      moment: { time: start + time, turn: 0 },
      moments,
      size,
      region: { x: 0, y: 0, width, height },
      render: note,
      progress() {},
    };
    return subject.draw(shot);
  };
  const pose = (time: number) => shoot(time, own ?? DEFAULT_SIZE, [1, 1]);
  await pose(0);
  const animated = duration > 0 || subject.moves || undefined;
  if (!seen) {
    const image: ViewDefinition['image'] = (_, { width, height, time }) =>
      shoot(time, own ?? [width, height], own ?? [width, height]);
    return { definition: { image, animated } };
  }
  const { scene, camera, samples, straight } = seen;
  const definition: ViewDefinition = {
    scene: scene as Viewable,
    camera: camera as ViewDefinition['camera'],
    update: (_, { time }) => pose(time),
    animated,
    background: straight ? undefined : background,
  };
  return { definition, samples, straight };
}
