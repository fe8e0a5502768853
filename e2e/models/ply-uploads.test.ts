import { loadModel } from 'tercet';
import { expect, test } from 'vitest';
import { hasUploads, inUploads, NEEDS_UPLOADS } from './uploads.ts';

test.skipIf(!hasUploads).each([
  ['ply/cube_blender_uv_meshlab.ply', { min: [-0.5, -0.5, -0.5], max: [0.5, 0.5, 0.5] }],
  ['ply/cube_binary_header_with_RN_newline.ply', { min: [0, 0, 0], max: [1, 1, 1] }],
])(`%s is a whole cube${NEEDS_UPLOADS}`, async (path, bounds) => {
  const model = await loadModel(inUploads(path));
  expect([model.counts.triangles, model.getBounds(), model.warnings]).toEqual([12, bounds, []]);
});
