import type { Composition } from '@tercet/thumbnail/internal';
import { DEFAULT_SIZE } from '@tercet/thumbnail/options';
import type { Viewable, ViewDefinition } from '@tercet/view';
import type { OpenedInput } from '../inputs/input.ts';
import type { RenderSettings } from '../settings.ts';

/** The camera is placed to see this many poses of an animation. */
const POSES = 12;

export interface InputView extends Pick<Composition, 'samples' | 'straight'> {
  readonly definition: ViewDefinition;
}

/** Makes an interactive view of any input of `render`. */
export function viewOfInput(input: OpenedInput, settings: RenderSettings): InputView {
  const { background, time: start = 0 } = settings;
  if (input.view) return { definition: { ...input.view, background: background ?? input.view.background } };
  const { duration = 0, size = DEFAULT_SIZE } = input;
  const count = duration > 0 ? POSES : 1;
  const moments = Array.from({ length: count }, (_, i) => ({ time: start + (i * duration) / count, turn: 0 }));
  const pose = (time: number) => input.compose({ moment: { time: start + time, turn: 0 }, moments, view: 0, size });
  const { scene, camera, samples, straight } = pose(0);
  const definition: ViewDefinition = {
    scene: scene as Viewable,
    camera: camera as ViewDefinition['camera'],
    update: (_, { time }) => pose(time),
    animated: duration > 0 || input.moves || undefined,
    background: straight ? undefined : background,
  };
  return { definition, samples, straight };
}
