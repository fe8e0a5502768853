import { AnimationClip, boxGeometry, LambertMaterial, Mesh, OrthographicCamera, quat, Scene, type Track } from 'tercet';
import type { Example } from '../example.ts';

const TIMES = [0, 1, 2];
const COLORS = { step: 'tomato', linear: 'gold', cubic: 'turquoise' };

export const keyframes: Example = {
  about: 'The same keyframes played in steps, linearly and as a spline: each row is five moments of one clip.',
  create() {
    const geometry = boxGeometry({ width: 1.3, height: 1.5, depth: 1 });
    const scene = new Scene();
    const clips = (['step', 'linear', 'cubic'] as const).flatMap((interpolation, row) => {
      const material = new LambertMaterial({ color: COLORS[interpolation] });
      return [0, 1, 2, 3, 4].map((column) => {
        const target = new Mesh(geometry, material);
        scene.add(target);
        const track = (property: 'position' | 'rotation' | 'scale', keys: number[][]): Track => {
          const withSlopes = (key: number[]) => [key.map(() => 0), key, key.map(() => 0)].flat();
          return {
            target,
            property,
            interpolation,
            times: TIMES,
            values: keys.flatMap((key) => (interpolation === 'cubic' ? withSlopes(key) : key)),
          };
        };
        const tracks = [
          track(
            'position',
            [0, 0.5, 0].map((lift) => [1.6 * column - 3.2, 1.7 - 2 * row + lift, 0]),
          ),
          track(
            'rotation',
            [0, 1, 0].map((turn) => quat.fromEuler(0.3, 0.3 + turn, 0.6 * turn)),
          ),
          track(
            'scale',
            [1, 0.7, 1].map((size) => [size, size, size]),
          ),
        ];
        return { clip: new AnimationClip({ tracks }), delay: column / 4 };
      });
    });
    return {
      scene,
      camera: new OrthographicCamera({ height: 6.2, position: [0, 0, 5] }),
      update(time) {
        for (const { clip, delay } of clips) clip.apply(time + delay);
      },
    };
  },
};
