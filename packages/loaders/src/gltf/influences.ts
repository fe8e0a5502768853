import type { MeshData } from '../mesh/mesh-data.ts';
import type { Reading } from '../reading/reading.ts';

/**
 * Each vertex's four heaviest joints out of all its sets, with weights that sum to 1. A slot without weight names
 * joint 0, whatever the file has there.
 */
export function strongestInfluences(
  attribute: (name: string) => Float32Array | undefined,
  reading: Reading,
): Pick<MeshData, 'joints' | 'weights'> {
  const length = attribute('JOINTS_0') && attribute('WEIGHTS_0')?.length;
  if (!length) return {};
  const joints = new Uint16Array(length);
  const weights = new Float32Array(length);
  for (let set = 0; ; set++) {
    const [setJoints, setWeights] = [attribute(`JOINTS_${set}`), attribute(`WEIGHTS_${set}`)];
    if (!setJoints || !setWeights) break;
    reading.spend('modelBytes', joints.byteLength + weights.byteLength);
    for (let i = 0; i < length; i++) {
      const first = i - (i % 4);
      let lightest = first;
      for (let slot = first + 1; slot < first + 4; slot++) if (weights[slot] < weights[lightest]) lightest = slot;
      if (!(setWeights[i] > weights[lightest] && Number.isFinite(setWeights[i]))) continue;
      joints[lightest] = setJoints[i];
      weights[lightest] = setWeights[i];
    }
  }
  for (let first = 0; first < length; first += 4) {
    const sum = weights[first] + weights[first + 1] + weights[first + 2] + weights[first + 3];
    if (sum === 0) weights[first] = 1;
    else for (let slot = first; slot < first + 4; slot++) weights[slot] /= sum;
  }
  return { joints, weights };
}
