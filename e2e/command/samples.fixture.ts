// Small inputs whose pictures can be worked out by hand.
import { Document, NodeIO } from '@gltf-transform/core';

/** A pyramid on a square, twice as tall as it is wide, with Y up. */
const CORNERS = [
  [-1, 0, -1],
  [1, 0, -1],
  [1, 0, 1],
  [-1, 0, 1],
  [0, 4, 0],
];
const FACES = [
  [0, 1, 2],
  [0, 2, 3],
  [3, 2, 4],
  [2, 1, 4],
  [1, 0, 4],
  [0, 3, 4],
];

export function pyramidObj(scale = 1, offset = 0) {
  const vertices = CORNERS.map((corner) => `v ${corner.map((value) => value * scale + offset).join(' ')}\n`);
  return vertices.join('') + FACES.map((face) => `f ${face.map((index) => index + 1).join(' ')}\n`).join('');
}

/** With Z up, as STL files have it. */
export function pyramidStl() {
  const vertex = ([x, y, z]) => `vertex ${x} ${-z} ${y}\n`;
  const facet = (face) =>
    `facet normal 0 0 0\nouter loop\n${face.map((i) => vertex(CORNERS[i])).join('')}endloop\nendfacet\n`;
  return `solid pyramid\n${FACES.map(facet).join('')}endsolid pyramid\n`;
}

/** A red pyramid with a camera called "top", which slides 4 units along X in 2 seconds. */
export function pyramidGlb() {
  const document = new Document();
  const buffer = document.createBuffer();
  const accessor = (type, values) =>
    document.createAccessor().setType(type).setArray(new Float32Array(values)).setBuffer(buffer);
  const primitive = document
    .createPrimitive()
    .setAttribute(
      'POSITION',
      accessor(
        'VEC3',
        FACES.flat().flatMap((index) => CORNERS[index]),
      ),
    )
    .setMaterial(document.createMaterial('brick').setBaseColorFactor([0.8, 0.05, 0.05, 1]).setMetallicFactor(0));
  const node = document.createNode().setMesh(document.createMesh().addPrimitive(primitive));
  const sampler = document
    .createAnimationSampler()
    .setInput(accessor('SCALAR', [0, 2]))
    .setOutput(accessor('VEC3', [0, 0, 0, 4, 0, 0]));
  const channel = document
    .createAnimationChannel()
    .setTargetNode(node)
    .setTargetPath('translation')
    .setSampler(sampler);
  document.createAnimation('slide').addSampler(sampler).addChannel(channel);
  const lens = document.createCamera('top').setType('orthographic').setXMag(2).setYMag(2).setZNear(1).setZFar(20);
  const camera = document
    .createNode('top')
    .setCamera(lens)
    .setTranslation([0, 10, 0])
    .setRotation([-Math.SQRT1_2, 0, 0, Math.SQRT1_2]);
  document.getRoot().setDefaultScene(document.createScene().addChild(node).addChild(camera));
  return new NodeIO().writeBinary(document);
}

const shader = (body) => `struct Inputs { resolution: vec2f, time: f32 }
@group(0) @binding(0) var<uniform> inputs: Inputs;
@fragment fn main(@builtin(position) position: vec4f) -> @location(0) vec4f {
  ${body}
}`;

/** Red across, green down, blue with time, and an alpha of 0.4. */
export const RAMP = shader('return vec4f(position.xy / inputs.resolution, inputs.time, 0.4);');

/** Clear until the time 0, and then more and more opaque. */
export const FADE_IN = shader('return vec4f(1, 0, 0, inputs.time);');

export const ENDLESS = shader(`var x = position.x;
  while (x > 0.0) { x = fract(x) + inputs.resolution.x; }
  return vec4f(x);`);

/** Takes a good while for each pixel. */
export const SLOW = shader(`var x = position.x + inputs.time;
  for (var i = 0; i < 300000; i++) { x = fract(x * 3.7 + position.y * 0.013); }
  return vec4f(x, inputs.time, 0.0, 1.0);`);

export const BROKEN = shader('return colour;');
