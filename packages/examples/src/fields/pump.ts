import { box, capsule, cone, cylinder, type Shape3D, sphere, torus } from 'tercet/sdf';

/**
 * A pump housing of 50 nodes. Each primitive, transform, repetition and boolean operation counts as one node.
 * `bore` is the radius of its outlet.
 */
export function pump(bore = 0.3): Shape3D {
  const across = (shape: Shape3D, x: number, y: number) => shape.rotate('z', Math.PI / 2).translate([x, y, 0]);
  const bolts = cylinder({ radius: 0.06, height: 0.5 }).translate([0.53, 1.05, 0]).repeatRadial(6);
  const feet = cylinder({ radius: 0.11, height: 0.4 }).translate([0, -0.9, 0]).repeatGrid([2, 1, 2], [2.1, 0, 1.3]);
  const body = sphere(0.8)
    .union(box([2.6, 0.2, 1.8], { round: 0.07 }).translate([0, -0.85, 0]), { round: 0.25 })
    .union(cone({ radius: 0.5, topRadius: 0.38, height: 0.6 }).translate([0, 0.75, 0]), { round: 0.12 })
    .union(cylinder({ radius: 0.68, height: 0.14, round: 0.03 }).translate([0, 1.08, 0]), { round: 0.06 })
    .union(across(cylinder({ radius: 0.36, height: 2.5 }), 0, -0.05), { round: 0.15 })
    .union(across(cylinder({ radius: 0.55, height: 0.14, round: 0.03 }), 1.25, -0.05), { chamfer: 0.07 })
    .union(across(torus({ radius: 0.36, tube: 0.08 }), -1.15, -0.05))
    .union(capsule({ from: [0, 0.1, 0], to: [0, 0.35, 0.95], radius: 0.14 }), { round: 0.1 })
    .union(torus({ radius: 0.8, tube: 0.05 }), { round: 0.04 });
  return body
    .subtract(sphere(0.66))
    .subtract(across(cylinder({ radius: 0.25, height: 3 }), 0, -0.05), { chamfer: 0.04 })
    .subtract(cylinder({ radius: bore, height: 1.2 }).translate([0, 0.8, 0]), { round: 0.04 })
    .subtract([bolts, feet]);
}
