import { Graphics, Mesh2D, Node2D, ParticleEmitter, Path, Scene2D, Texture, TextureRegion } from 'tercet';
import { backdrop, card, flat, glow, tileSheet } from './props.ts';

export const meshes = flat('A waving mesh, a repeating one, one of a trimmed region and one of vertex colours.', () => {
  const SIDE = 12;
  const uvs = Array.from({ length: SIDE * SIDE }, (_, i) => [
    (i % SIDE) / (SIDE - 1),
    Math.floor(i / SIDE) / (SIDE - 1),
  ]);
  const indices = uvs.flatMap(([u, v], i) =>
    u < 1 && v < 1 ? [i, i + 1, i + SIDE, i + SIDE, i + 1, i + SIDE + 1] : [],
  );
  const wave = (time: number) => uvs.flatMap(([u, v]) => [110 * u, 64 * v + 7 * Math.sin(6 * u + time)]);
  const flag = new Mesh2D({ image: card(), positions: wave(0), uvs: uvs.flat(), indices }, { x: 8, y: 12 });
  const square = {
    positions: [0, 0, 64, 0, 0, 56, 64, 56],
    uvs: [0, 0, 1, 0, 0, 1, 1, 1],
    indices: [0, 1, 2, 2, 1, 3],
  };
  const trim = { x: 4, y: 0, width: 32, height: 28 };
  const region = new TextureRegion(new Texture(tileSheet(24, 24)), { x: 24, y: 0, width: 24, height: 24, trim });
  const nodes = [
    backdrop(),
    flag,
    new Mesh2D({ ...square, image: card(16, 16), uvs: square.uvs.map((each) => 2.5 * each) }, { x: 128, y: 10 }),
    new Mesh2D({ ...square, image: region }, { x: 126, y: 84 }),
    new Mesh2D({ positions: [10, 144, 50, 70, 120, 130], colors: [1, 0, 0, 1, 0, 1, 0, 0.3, 0, 0, 1, 1] }),
  ];
  return { nodes, update: (time) => flag.update({ positions: wave(time) }) };
});

export const shapes = flat('Fills with holes, curves, and strokes that are solid, dashed and see-through.', () => {
  const star = Array.from({ length: 10 }, (_, i) =>
    [Math.sin, Math.cos].map((wave) => 45 - (i % 2 ? 20 : 40) * wave(0.63 * i + 0.2)),
  );
  const drop = new Path().moveTo(0, -34).bezierCurveTo(6, -14, 22, -8, 22, 8).arc(0, 8, 22, 0, Math.PI).closePath();
  const drawing = new Graphics()
    .polygon(star, {
      holes: [
        [
          [38, 38],
          [55, 41],
          [43, 55],
        ],
      ],
      fill: 'gold',
      stroke: { color: 'brown', width: 2 },
    })
    .rect(100, 10, 88, 44, { radius: 12, fill: '#208080c0', stroke: { color: 'white', width: 3, dash: [9, 6] } })
    .circle(50, 116, [40, 22], { fill: 'orchid', stroke: { color: '#0008', width: 8 } })
    .polyline(
      [
        [96, 140],
        [112, 72],
        [128, 134],
        [140, 100],
      ],
      { color: '#ff4020a0', width: 7 },
    );
  const turned = new Graphics({ x: 166, y: 104, rotation: 0.3 }).path(drop, {
    fill: 'skyblue',
    stroke: { color: 'navy' },
  });
  return { nodes: [backdrop(), drawing, turned] };
});

export const particles = flat(
  'A fountain in its own space, and the trail of an emitter that moves through the world.',
  (renderer) => {
    const image = glow();
    const fountain = new ParticleEmitter(image, {
      ...{ x: 60, y: 135, rate: 70, life: [1, 1.8], speed: [90, 150], angle: [-1.9, -1.1], gravity: [0, 110] },
      ...{
        scaleOverLife: [0.2, 0.7],
        alphaOverLife: [1, 0.8, 0],
        colorOverLife: ['yellow', 'red', 'purple'],
        blend: 'screen',
      },
    });
    const trail = new ParticleEmitter(card(12, 8), {
      space: 'world',
      rate: 20,
      life: 3,
      speed: 8,
      spin: [-2, 2],
      size: [1, 1.6],
      seed: 5,
    });
    const carrier = new Node2D().add(trail);
    const update = (time: number) =>
      Object.assign(carrier, { x: 150 + 35 * Math.sin(3 * time), y: 75 - 60 * Math.cos(1.5 * time) });
    const rehearsal = new Scene2D().add(carrier);
    for (let time = 0; time < 2; time += 0.25) {
      update(time);
      renderer.render(rehearsal, undefined, { time });
    }
    return { nodes: [backdrop(0.5), fountain, carrier], update };
  },
  { time: 2, samples: 1 },
);
