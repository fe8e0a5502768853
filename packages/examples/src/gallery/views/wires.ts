import { PerspectiveCamera, vec3, WireDrawing, Wires } from 'tercet';
import { defineView } from 'tercet/view';

const ARCS = 20;

/** A point of a circle in the Hopf fibration, projected from four dimensions to three. */
function onFibre(tilt: number, turn: number, along: number) {
  const [wide, tall] = [Math.cos(tilt), Math.sin(tilt)];
  const scale = 1 / (1 - tall * Math.cos(along));
  return vec3.scale(
    [
      wide * Math.cos(along + turn),
      tall * Math.sin(along),
      wide * Math.sin(along + turn),
    ],
    scale,
  );
}

export default defineView({
  camera: new PerspectiveCamera({
    position: [0, 5.6, 8.2],
    target: [0, -0.15, 0],
    fov: 0.53,
    minAspect: 1.25,
  }),
  parameters: {
    shells: { type: 'unsigned', value: 3, min: 1, max: 6 },
    circles: { type: 'unsigned', value: 44, min: 4, max: 200 },
    opening: { type: 'float', value: 0.35, min: 0, max: 0.9 },
    thickness: { type: 'float', value: 1.6, min: 0.3, max: 8 },
    dashed: false,
  },
  scene({ shells, circles, opening, thickness, dashed }) {
    const drawing = new WireDrawing({
      width: thickness,
      dash: dashed ? [7, 7] : undefined,
    });
    for (let shell = 1; shell <= shells; shell++) {
      for (let circle = 0; circle < circles; circle++) {
        const share = circle / circles;
        const turn = 2 * Math.PI * share * (1 - (opening * (shell - 1)) / shells) + 4.4;
        const at = (arc: number) =>
          onFibre((0.86 * shell) / shells, turn, (2 * Math.PI * arc) / ARCS);
        const color = (arc: number) =>
          `hsl(${70 - (240 * (shell - 1)) / shells - 70 * share} 90% ${62 + 14 * Math.sin((2 * Math.PI * arc) / ARCS)}%)`;
        for (let arc = 0; arc < ARCS; arc++) {
          const [from, to] = [at(arc), at(arc + 1)];
          // The control point that takes a quadratic curve through the arc's middle.
          const control = vec3.lerp(vec3.lerp(from, to, 0.5), at(arc + 0.5), 2);
          drawing.curve(from, control, to, {
            color: color(arc),
            endColor: color(arc + 1),
          });
        }
      }
    }
    return new Wires(drawing);
  },
});
