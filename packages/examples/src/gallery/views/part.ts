import { PerspectiveCamera } from 'tercet';
import { box, cylinder, ShapeNode, sphere, torus } from 'tercet/sdf';
import { defineView } from 'tercet/view';

const node = new ShapeNode(sphere(1));

export default defineView({
  camera: new PerspectiveCamera({
    position: [2.9, 4, 5],
    target: [0, -0.05, 0],
    fov: 0.53,
    minAspect: 1.15,
  }),
  parameters: {
    teeth: { type: 'unsigned', value: 24, min: 8, max: 40 },
    holes: { type: 'unsigned', value: 6, min: 3, max: 8 },
    bore: { type: 'float', value: 0.28, min: 0.1, max: 0.4 },
    fillet: { type: 'float', value: 0.12, min: 0.01, max: 0.3 },
    paint: { type: 'color', value: '#7fc8e8' },
    section: { type: 'boolean', label: 'cut in half' },
  },
  // Every number is a uniform, so moving a slider compiles nothing.
  scene({ teeth, holes, bore, fillet, paint, section }) {
    const tooth = box([0.4, 0.42, 3.9 / teeth], { round: 0.04 }).translate([1.55, 0, 0]);
    const dish = cylinder({ radius: 1.25, height: 0.4, round: 0.08 });
    const hole = cylinder({ radius: Math.min(0.23, 1.7 / holes), height: 1 }).translate([
      0.92, 0, 0,
    ]);
    const gear = cylinder({ radius: 1.5, height: 0.42, round: 0.03 })
      .union(tooth.repeatRadial(teeth), { round: 0.05 })
      .subtract([dish.translate([0, 0.28, 0]), dish.translate([0, -0.28, 0])], {
        chamfer: 0.03,
      })
      .union(
        cylinder({ radius: 0.52, height: 1.1, round: 0.04 }).translate([0, 0.2, 0]),
        { round: fillet },
      )
      .subtract(torus({ radius: 0.54, tube: 0.05 }).translate([0, 0.52, 0]))
      .subtract([hole.repeatRadial(holes), cylinder({ radius: bore, height: 2 })], {
        chamfer: 0.035,
      })
      .subtract(box([0.16, 2, 0.14]).translate([-bore, 0, 0]));
    return Object.assign(node, {
      shape: section ? gear.cut([0, 0, 1]) : gear,
      color: paint,
    });
  },
});
