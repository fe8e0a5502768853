import { DepthShading, FeatureEdges, LambertMaterial, Points, torusKnotGeometry } from 'tercet';
import type { Example } from '../example.ts';
import { ground, staged, stillLife } from '../meshes/still-life.ts';

export const featureEdges: Example = {
  about: 'The creases of a mirrored box, the border of a plane, and the silhouettes of a knot and a ball.',
  // Lines cut into the faces beside them, and SwiftShader takes the depth of a sample at its mirror image in the pixel.
  samples: 1,
  create: () =>
    staged(
      ...stillLife(new LambertMaterial({ color: '#cdd' })),
      ground(),
      new FeatureEdges({ angle: 1, width: 1.5, color: '#234' }),
    ),
};

export const depthShading: Example = {
  about: 'A cloud of points of one colour, given form by eye-dome lighting.',
  create() {
    const { positions } = torusKnotGeometry({ radius: 1.1, tube: 0.42, segments: 260, tubeSegments: 36 });
    return staged(new Points({ positions }, { size: 5, color: '#fdb', shading: new DepthShading() }));
  },
};
