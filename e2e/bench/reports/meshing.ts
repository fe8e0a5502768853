import { pump } from '@tercet/examples/pump';
import { shapeGeometry } from 'tercet/sdf';
import { median, type RunOptions } from '../measure.ts';

/** Meshes the model of the `sdf` workload, with normals, on one thread. */
export async function meshing({ quick }: RunOptions): Promise<void> {
  const [cells, rounds] = quick ? [24, 1] : [256, 5];
  const runs = Array.from({ length: rounds }, () => {
    const started = performance.now();
    const { triangleCount } = shapeGeometry(pump(), { cells });
    return { triangleCount, ms: performance.now() - started };
  });
  const times = `${median(runs.map(({ ms }) => ms)).toFixed(0)} ms (the first time: ${runs[0].ms.toFixed(0)} ms)`;
  console.log(`meshing: the sdf model at ${cells}³, ${runs[0].triangleCount} triangles, ${times}`);
}
