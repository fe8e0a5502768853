import { inSlices, type Steps } from '@tercet/math/internal';
import type { MeshData } from '../mesh/mesh-data.ts';
import type { Reading } from '../reading/reading.ts';

/**
 * Each vertex's four heaviest joints out of all its sets, with weights that sum to 1. A slot without weight names
 * joint 0, whatever the file has there.
 */
export function* strongestInfluences(
  attribute: (name: string) => Steps<Float32Array | undefined>,
  reading: Reading,
): Steps<Pick<MeshData, 'joints' | 'weights'>> {
  const length = (yield* attribute('JOINTS_0')) && (yield* attribute('WEIGHTS_0'))?.length;
  if (!length) return {};
  const joints = new Uint16Array(length);
  const weights = new Float32Array(length);
  for (let set = 0; ; set++) {
    const [setJoints, setWeights] = [yield* attribute(`JOINTS_${set}`), yield* attribute(`WEIGHTS_${set}`)];
    if (!setJoints || !setWeights) break;
    reading.spend('modelBytes', joints.byteLength + weights.byteLength);
    yield* inSlices(length, (start, end) => {
      for (let i = start; i < end; i++) {
        const first = i - (i % 4);
        let lightest = first;
        for (let slot = first + 1; slot < first + 4; slot++) if (weights[slot] < weights[lightest]) lightest = slot;
        if (!(setWeights[i] > weights[lightest] && Number.isFinite(setWeights[i]))) continue;
        joints[lightest] = setJoints[i];
        weights[lightest] = setWeights[i];
      }
    });
  }
  yield* inSlices(length / 4, (start, end) => {
    for (let first = 4 * start; first < 4 * end; first += 4) {
      const sum = weights[first] + weights[first + 1] + weights[first + 2] + weights[first + 3];
      if (sum === 0) weights[first] = 1;
      else for (let slot = first; slot < first + 4; slot++) weights[slot] /= sum;
    }
  });
  return { joints, weights };
}
