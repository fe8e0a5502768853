import type { BackendFactory } from '../backend.ts';
import { createDevice } from '../device.ts';
import { blending } from './blending.ts';
import { clipping } from './clipping.ts';
import { depth } from './depth.ts';
import { fragments } from './fragments.ts';
import { multisampling } from './multisampling.ts';
import { ordering } from './ordering.ts';
import { rasterizing } from './rasterizing.ts';
import { sampling } from './sampling.ts';
import { targets } from './targets.ts';
import { textures } from './textures.ts';
import { topologies } from './topologies.ts';
import { uniforms } from './uniforms.ts';
import { vertices } from './vertices.ts';

export interface ConformanceTest {
  /** Its area and the behaviour, such as `depth: starts at 0 in every pass`. */
  readonly name: string;
  /** Starts the backend, checks it and disposes of it. Rejects with the first pixel that is wrong. */
  run(backend: BackendFactory): Promise<void>;
}

/**
 * The tests that a backend must pass, for any test runner, in Node or in a browser. Their expected values are worked
 * out from the rules of the seam and not taken from another backend.
 *
 * @example
 * for (const { name, run } of conformanceTests()) test(name, () => run(myBackend()));
 */
export function conformanceTests(): ConformanceTest[] {
  const geometry = { vertices, clipping, rasterizing, multisampling, topologies };
  const shading = { uniforms, fragments, textures, sampling };
  return Object.entries({ targets, ...geometry, ...shading, depth, blending, ordering }).flatMap(([area, checks]) =>
    Object.entries(checks()).map(([behavior, check]) => ({
      name: `${area}: ${behavior}`,
      async run(backend: BackendFactory) {
        const device = await createDevice({ backend });
        try {
          await check(device);
        } finally {
          device.dispose();
        }
      },
    })),
  );
}
