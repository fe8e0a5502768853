import {
  boxGeometry,
  DepthShading,
  FeatureEdges,
  InstancedMesh,
  Mesh,
  Node,
  PerspectiveCamera,
  Points,
  Scene,
  Skin,
  sphereGeometry,
  UnlitMaterial,
} from 'tercet';
import { describe, expect, test } from 'vitest';
import { above, block, channel, discShare, largestDifference, painter, range, SIDE } from './stage.ts';

const draw = await painter();
const paper = new UnlitMaterial();
const onWhite = (scene, camera = above(), options = {}) => draw(scene, camera, { background: 'white', ...options });
/** The columns of the middle row that are nearer to black than to white. */
const inked = (image) => range(0, SIDE).filter((x) => channel(image, x, SIDE / 2) < 128);

describe('feature edges', () => {
  const outlined = (...nodes) => new Scene().add(...nodes, new FeatureEdges({ width: 2 }));

  test('a box shows its creases at their width, and neither its diagonals nor what it hides', async () => {
    const image = await onWhite(
      outlined(block([-1, 0, -1], [1, 1, 1], paper), block([-0.5, -2, -0.5], [0.5, -1, 0.5], paper)),
    );
    expect(range(0, SIDE).map((x) => channel(image, x, 32))).toEqual(
      range(0, SIDE).map((x) => ([15, 16, 47, 48].includes(x) ? 0 : 255)),
    );
  });

  test('a ball shows only its silhouette', async () => {
    const scene = outlined(new Mesh(sphereGeometry({ radius: 1.5, segments: 64 }), paper));
    expect(inked(await onWhite(scene))).toEqual(expect.arrayContaining([7, 56]));
    expect(inked(await onWhite(scene)).filter((x) => x > 8 && x < 55)).toEqual([]);
    scene.children[1].silhouettes = false;
    expect(inked(await onWhite(scene))).toEqual([]);
  });

  test('they follow instances and edits, and leave out hidden meshes and those of other parents', async () => {
    const copies = new InstancedMesh(boxGeometry(), paper, 1);
    copies.setMatrixAt(0, [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 1, 0, 0, 1]);
    const hidden = Object.assign(block([-1, 0, -1], [0, 1, 1], paper), { visible: false });
    const scene = new Scene().add(
      new Node().add(copies, hidden, new FeatureEdges({ width: 2 })),
      block([-1.5, 0, -1], [-1, 1, 1], paper),
    );
    expect(inked(await onWhite(scene))).toEqual([39, 40, 55, 56]);
    copies.geometry.update({ positions: copies.geometry.positions.map((value) => value / 2) });
    expect(inked(await onWhite(scene))).toEqual([43, 44, 51, 52]);
  });

  test('they follow a skin as it moves', async () => {
    const geometry = boxGeometry();
    const vertices = range(0, geometry.vertexCount);
    geometry.update({ joints: vertices.flatMap(() => [0, 0, 0, 0]), weights: vertices.flatMap(() => [1, 0, 0, 0]) });
    const joint = new Node();
    const scene = outlined(new Mesh(geometry, paper, { skin: new Skin([joint]) }));
    expect(inked(await onWhite(scene))).toEqual([23, 24, 39, 40]);
    joint.position = [1, 0, 0];
    expect(inked(await onWhite(scene))).toEqual([39, 40, 55, 56]);
  });

  test('an edge that passes the camera is cut at the near plane', async () => {
    const camera = new PerspectiveCamera({ position: [0, 1, 0], fov: Math.PI / 2 });
    const image = await onWhite(outlined(block([0, -1, -8], [50, 0, 8], paper)), camera);
    expect(range(30, 34).map((x) => channel(image, x, 56))).toEqual([255, 0, 0, 255]);
    expect(channel(image, 32, 8)).toBe(255);
  });
});

describe('depth shading', () => {
  /** A floor of dots, and another at a height over its left half. */
  function terrace(height, options) {
    const positions = range(0, 32 * 32).flatMap((i) => [
      ((i % 32) - 15.5) / 8,
      i % 32 < 16 ? height : 0,
      ((i >> 5) - 15.5) / 8,
    ]);
    return new Scene().add(new Points({ positions }, { size: 2, shape: 'square', shading: new DepthShading(options) }));
  }

  test('a flat cloud that faces the camera keeps its colour', async () => {
    expect((await draw(terrace(0))).data.every((value) => value === 255)).toBe(true);
  });

  test('dots darken at the foot of a step, and only there, in tiles too', async () => {
    const scene = terrace(1, { falloff: 0 });
    const image = await draw(scene);
    expect([channel(image, 30, 32), channel(image, 44, 32)]).toEqual([255, 255]);
    // The dot looks 4 texels around it, and the step begins 1.5 away. Its light falls by the share that is above it.
    expect(channel(image, 32, 32) / 255).toBeCloseTo(Math.exp(-discShare(-1.5 / 4)), 1);
    expect(largestDifference(await draw(scene, above(), { tileSize: 16 }), image)).toBe(0);
  });

  test('the far end is darker by the falloff', async () => {
    const image = await draw(terrace(5, { strength: 0, falloff: 0.75 }));
    expect(channel(image, 8, 32)).toBe(255);
    expect(Math.abs(channel(image, 56, 32) - 128)).toBeLessThan(10);
  });
});
