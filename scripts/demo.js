// What `npm start` renders, and the picture in the README.
import * as tercet from 'tercet';
import { cpu } from 'tercet/cpu';

const { Mesh, PbrMaterial, cylinderGeometry, sphereGeometry, torusGeometry, torusKnotGeometry } = tercet;
const [width, height] = [1200, 600];
const OUTPUT = 'out/demo.png';

/** Soft boxes, each with its middle and its half-size as shares of the panorama, and its light. */
const SOFT_BOXES = [
  { u: 0.87, v: 0.27, across: 0.07, down: 0.09, light: [9, 8, 6.8] },
  { u: 0.56, v: 0.4, across: 0.014, down: 0.15, light: [3, 5.5, 9] },
  { u: 0.1, v: 0.38, across: 0.012, down: 0.14, light: [9, 4.5, 2] },
];

function darkStudio() {
  const image = tercet.createImage(512, 256, { depth: 'float' });
  for (let i = 0; i < 512 * 256; i++) {
    const [u, v] = [(i % 512) / 512, Math.floor(i / 512) / 256];
    const lamp = SOFT_BOXES.find((box) => Math.abs(u - box.u) < box.across && Math.abs(v - box.v) < box.down);
    const haze = 0.04 + 0.3 * Math.exp(-40 * (v - 0.66) ** 2);
    image.data.set([...(lamp?.light ?? [haze, haze, 1.15 * haze]), 1], 4 * i);
  }
  return tercet.imageEnvironment(image);
}

/** Checks that fade to black towards the edges. The alpha fades too, and takes the reflections with it. */
function fadingTiles() {
  const image = tercet.createImage(1024, 1024);
  for (let i = 0; i < 1024 * 1024; i++) {
    const [x, y] = [i % 1024, i >> 10];
    const fade = Math.exp(-((Math.hypot((x - 512) / 1.25, y - 560) / 230) ** 2));
    image.data.fill(((x ^ y) & 32 ? 165 : 132) * fade, 4 * i, 4 * i + 3)[4 * i + 3] = 255 * fade;
  }
  return new tercet.Texture(image);
}

/** @type {(geometry: tercet.Geometry, material: tercet.PbrMaterialOptions, position: number[], more?: Partial<tercet.Mesh>) => tercet.Mesh} */
const thing = (geometry, material, position, more) =>
  Object.assign(new Mesh(geometry, new PbrMaterial({ specularAntialiasing: true, ...material }), { position }), more);
/** @type {(radius: number, material: tercet.PbrMaterialOptions, x: number, z: number) => tercet.Mesh} */
const ball = (radius, material, x, z) => thing(sphereGeometry({ radius, segments: 96 }), material, [x, radius, z]);

const glass = {
  roughness: 0,
  ior: 1.9,
  transmission: new tercet.Transmission(),
  volume: new tercet.Volume({ thickness: 3.4, attenuationColor: '#f0fcff', attenuationDistance: 4 }),
  dispersion: new tercet.Dispersion({ strength: 1.2 }),
};
const gold = { color: '#ffd08a', metallic: 1, roughness: 0.13 };
const carPaint = { color: '#c4101c', metallic: 0.7, roughness: 0.4, clearcoat: new tercet.Clearcoat() };
const velvet = { color: '#1a1060', roughness: 1, sheen: new tercet.Sheen({ color: '#b070ff', roughness: 0.4 }) };
const titanium = {
  color: '#b8b8b8',
  metallic: 1,
  roughness: 0.2,
  iridescence: new tercet.Iridescence({ ior: 2, thickness: 330 }),
};
const stone = { color: '#a9a49c', roughness: 0.7 };
const neon = { color: 'black', emissive: '#38b8ff', emissiveIntensity: 16 };
const tiles = fadingTiles();
const paving = { map: tiles, roughness: 0.6, specular: new tercet.Specular({ map: tiles }) };

const floor = thing(tercet.planeGeometry({ width: 24, height: 24 }), paving, [0, 0, 0], {
  pitch: -Math.PI / 2,
  castShadow: false,
});
const scene = new tercet.Scene({
  environment: darkStudio(),
  ambientOcclusion: new tercet.AmbientOcclusion({ radius: 0.9 }),
  bloom: new tercet.Bloom({ strength: 0.14, threshold: 2 }),
}).add(
  floor,
  thing(cylinderGeometry({ radius: 1.35, height: 0.3, segments: 128 }), stone, [0, 0.15, -0.4]),
  thing(torusKnotGeometry({ radius: 0.85, tube: 0.29, segments: 320, tubeSegments: 48 }), gold, [0, 1.72, -0.4], {
    yaw: 0.35,
  }),
  thing(torusGeometry({ radius: 2.05, tube: 0.022, segments: 192 }), neon, [0, 1.72, -2], { castShadow: false }),
  ball(0.85, glass, 1.3, 2.1),
  ball(0.85, carPaint, -2.5, 0.7),
  ball(0.4, titanium, -1.1, 2.3),
  thing(torusGeometry({ radius: 0.75, tube: 0.36, segments: 96, tubeSegments: 48 }), velvet, [3.1, 1.11, -0.6], {
    yaw: -0.5,
  }),
  new tercet.PointLight({ position: [0, 1.2, -2.4], intensity: 9, color: neon.emissive }),
  new tercet.DirectionalLight({
    position: [-4, 5, 3.5],
    intensity: 2.6,
    color: '#ffeedd',
    shadow: new tercet.SoftShadowMap({ angle: 0.14 }),
  }),
);

const renderer = await tercet.createRenderer({ backend: cpu(), width, height, background: 'black' });
renderer.render(scene, new tercet.PerspectiveCamera({ position: [0.3, 2.7, 10.6], target: [0.25, 1.5, 0], fov: 0.48 }));
await tercet.savePng(OUTPUT, await renderer.readPixels());
renderer.dispose();
console.log(`Wrote ${OUTPUT}. Next: npm start -- render robot.glb -o robot.png`);
