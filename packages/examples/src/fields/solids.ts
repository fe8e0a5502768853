import { loadDefaultFont, OrthographicCamera, Scene } from 'tercet';
import {
  bezier,
  box,
  capsule,
  circle,
  cone,
  custom3D,
  cylinder,
  gyroid,
  polygon,
  rectangle,
  type Shape3D,
  ShapeNode,
  sphere,
  text,
  torus,
} from 'tercet/sdf';
import type { Example, Posed } from '../example.ts';
import { lookingAt } from './looking-at.ts';

const COLORS = ['#f2a65a', '#7fc8f8', '#9be38a', '#f78fb3', '#ffe66d', '#c3a6ff', '#6ee7d8', '#e8e8e8'];

/** Two rows of shapes that are each about two units wide, tilted towards the camera. */
function shelf(shapes: readonly Shape3D[]): Posed {
  const columns = Math.ceil(shapes.length / 2);
  const nodes = shapes.map((shape, i) => {
    const position = [2.1 * ((i % columns) - (columns - 1) / 2), i < columns ? 1.1 : -1.1, 0];
    return Object.assign(new ShapeNode(shape, { color: COLORS[i], position }), { pitch: 0.5, yaw: -0.5 });
  });
  return { scene: new Scene().add(...nodes), camera: new OrthographicCamera({ height: 4.5, position: [0, 0, 5] }) };
}

export const primitives: Example = {
  about: 'A sphere, box, cylinder, cone, capsule, torus and gyroid, and a shape from custom WGSL.',
  size: [280, 150],
  create: () =>
    shelf([
      sphere(0.95),
      box([1.5, 1.3, 1.2], { round: 0.2 }),
      cylinder({ radius: 0.8, height: 1.5, round: 0.1 }),
      cone({ radius: 0.95, topRadius: 0.2, height: 1.7 }),
      capsule({ from: [-0.4, -0.5, 0], to: [0.4, 0.5, 0], radius: 0.55 }),
      torus({ radius: 0.65, tube: 0.35 }),
      gyroid({ size: 1.4, period: 0.9, thickness: 0.1 }),
      custom3D({
        wgsl: 'fn sdf(p: vec3f, size: f32) -> f32 { return (dot(abs(p), vec3f(1)) - size) / sqrt(3.0); }',
        values: [1.1],
        bounds: { min: [-1.1, -1.1, -1.1], max: [1.1, 1.1, 1.1] },
      }),
    ]),
};

export const seams: Example = {
  about: 'Union, difference and intersection, rounded in the upper row and chamfered in the lower.',
  size: [210, 150],
  create() {
    const [block, post] = [box([1.5, 0.9, 1.4]), cylinder({ radius: 0.45, height: 1.8 })];
    return shelf(
      [{ round: 0.2 }, { chamfer: 0.2 }].flatMap((blend) => [
        block.union(post, blend),
        block.subtract(post, blend),
        box([1.9, 1.4, 1.3]).intersect(cylinder({ radius: 0.9, height: 2 }), blend),
      ]),
    );
  },
};

export const fillets: Example = {
  about: 'A bracket with fillets and a rounded polygon, and below them simplified meshes of a pipe joint and a pocket.',
  size: [140, 140],
  samples: 1,
  create() {
    const post = cylinder({ radius: 0.3, height: 1.4 });
    const bracket = box([1.6, 0.3, 1.1])
      .translate([0, -0.55, 0])
      .union(box([1.6, 1.4, 0.3]).translate([0, 0, -0.4]), { fillet: 0.4 })
      .subtract(
        post
          .scale(0.7)
          .rotate('x', Math.PI / 2)
          .translate([0, 0.35, -0.4]),
        { fillet: 0.08 },
      );
    // biome-ignore format: one corner to a group
    const hook = polygon([[-0.8, -0.8], [0.8, -0.8], [0.8, -0.2], [-0.2, -0.3], [0.3, 0.8], [-0.8, 0.8]], { round: 0.2 });
    const pipe = cylinder({ radius: 0.45, height: 1.7 }).rotate('z', Math.PI / 2);
    const posed = shelf([
      bracket,
      hook.extrude(0.6, { round: 0.1 }),
      pipe.union(post.translate([0, 0.3, 0]), { fillet: 0.25 }),
      box([1.5, 0.8, 1.3]).subtract(box([0.8, 1, 0.6]).translate([0, 0.4, 0]), { fillet: 0.15 }),
    ]);
    for (const node of posed.scene.children.slice(2)) (node as ShapeNode).mesh = { cells: 20, tolerance: 0.005 };
    return posed;
  },
};

export const operations: Example = {
  about: 'A twist, a loft, a revolved curve, a cut shell, an elongated ring, a grid, a ring and a mirrored ellipsoid.',
  size: [280, 150],
  create() {
    // biome-ignore format: three points to a curve
    const vase = bezier([[-0.2, -0.9], [0.3, -0.9], [0.3, -0.9], [0.5, -0.9], [1.5, 0], [0, 0.2], [0.5, 0.9]], { width: 0.12 });
    const leaf = sphere(1).scale([0.35, 0.95, 0.6]).rotate('z', 0.5).translate([-0.3, 0, 0]);
    return shelf([
      rectangle([1.4, 0.8], { round: 0.1 })
        .extrude(1.6, { twist: 2 })
        .rotate('x', Math.PI / 2),
      rectangle(1.4)
        .loft(circle(0.45), 1.5)
        .rotate('x', -Math.PI / 2),
      vase.revolve(),
      sphere(0.9).shell(0.15).cut([0, 1, 1], 0.4, { round: 0.05 }),
      torus({ radius: 0.35, tube: 0.2 }).elongate([0.7, 0.7, 0.3]),
      box(0.3).offset(0.06).repeatGrid([3, 3, 2], 0.55),
      polygon([
        [0.2, -0.7],
        [1, -0.3],
        [0.6, 0.8],
      ])
        .extrude(0.16, { round: 0.05 })
        .repeatRadial(7),
      leaf.union(leaf.mirror([1, 0, 0])),
    ]);
  },
};

export const lettering: Example = {
  about: 'Text raised on a plate, and sunk into it.',
  samples: 1,
  async create() {
    const font = await loadDefaultFont();
    const raised = text('Tercet', { font, size: 1.1 }).extrude(0.7, { round: 0.02 }).translate([-1.6, 0.15, 0]);
    const sunk = text('8 & g', { font, size: 1.1 }).extrude(0.4).translate([-1.3, -0.85, 0.1]);
    const plate = box([3.8, 2.6, 0.2], { round: 0.08 }).union(raised).subtract(sunk);
    return lookingAt(4, new ShapeNode(plate.rotate('x', -0.4).rotate('y', 0.3), { color: '#e9b872' }));
  },
};

export const fiveHundredNodes: Example = {
  about: 'A spiral of 167 beads, each placed and blended in by itself.',
  size: [120, 90],
  samples: 1,
  create() {
    const bead = (i: number) => {
      const [y, angle] = [1 - (i + 0.5) / 83.5, 2.39996 * i];
      const ring = Math.sqrt(1 - y * y);
      return sphere(0.09 + i / 2500).translate([1.4 * ring * Math.cos(angle), y, ring * Math.sin(angle)]);
    };
    let beads = bead(0);
    for (let i = 1; i < 167; i++) beads = beads.union(bead(i), { round: 0.06 });
    return lookingAt(3, new ShapeNode(beads, { color: '#7fc8f8' }));
  },
};
