import type { Geometry } from '../geometry/geometry.ts';

const PARTS = ['positions', 'normals', 'tangents'] as const;

/**
 * One mesh's blend of morph targets. It is worked out here and not in a shader, so there may be any number of targets,
 * those at rest cost nothing, and bounds, picking and a user's shader all see the result.
 */
export class Morph {
  readonly #base: Geometry;
  #blended: Geometry | undefined;
  #weights: number[] = [];
  #version = -1;

  constructor(base: Geometry) {
    this.#base = base;
  }

  blend(weights: readonly number[]): Geometry {
    const base = this.#base;
    const targets = base.morphTargets;
    const edited = this.#version !== base.version;
    let [same, resting] = [!edited, true];
    for (let i = 0; i < targets.length; i++) {
      same &&= (weights[i] || 0) === this.#weights[i];
      resting &&= !weights[i];
    }
    if (resting) return base;
    if (same && this.#blended) return this.#blended;
    this.#weights = targets.map((_, i) => weights[i] || 0);
    this.#version = base.version;
    const changes: Partial<Record<(typeof PARTS)[number], Float32Array>> = {};
    for (const part of PARTS) {
      const rest = base[part];
      if (!rest || !targets.some((target) => target[part])) continue;
      const values = (!edited && this.#blended?.[part]) || new Float32Array(rest.length);
      values.set(rest);
      targets.forEach((target, i) => {
        if (target[part] && weights[i]) addDeltas(values, part === 'tangents' ? 4 : 3, target[part], weights[i]);
      });
      changes[part] = values;
    }
    if (this.#blended && !edited) this.#blended.update(changes);
    else {
      this.#blended?.dispose();
      this.#blended = base.derive({ ...base.data, ...changes, morphTargets: undefined });
    }
    return this.#blended;
  }
}

function addDeltas(values: Float32Array, stride: number, deltas: ArrayLike<number>, weight: number): void {
  for (let from = 0, to = 0; from < deltas.length; from += 3, to += stride) {
    values[to] += deltas[from] * weight;
    values[to + 1] += deltas[from + 1] * weight;
    values[to + 2] += deltas[from + 2] * weight;
  }
}
