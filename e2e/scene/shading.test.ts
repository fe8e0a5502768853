/** Pixels against values worked out here from the formulas of glTF and Khronos. */
import {
  AmbientLight,
  boxGeometry,
  createImage,
  createRenderer,
  DirectionalLight,
  Geometry,
  InstancedMesh,
  imageEnvironment,
  LambertMaterial,
  Mesh,
  Node,
  NormalMaterial,
  OrthographicCamera,
  PbrMaterial,
  PerspectiveCamera,
  PhongMaterial,
  PixelShader,
  PointLight,
  planeGeometry,
  RenderTexture,
  Scene,
  ShaderMaterial,
  ShadowMap,
  Skin,
  SpotLight,
  sphereGeometry,
  Texture,
  UnlitMaterial,
} from 'tercet';
import { cpu } from 'tercet/cpu';
import { afterAll, expect, test } from 'vitest';

const SIDE = 33;
const renderer = await createRenderer({ backend: cpu({ threads: 0 }), width: SIDE, height: SIDE, samples: 1 });
afterAll(() => renderer.dispose());

/** Pixels are a tenth of a unit apart, and the middle one is at the origin. */
const front = new OrthographicCamera({ height: SIDE / 10, position: [0, 0, 9] });
const wall = (material, options) => new Mesh(planeGeometry({ width: 4, height: 4 }), material, options);
const dark = (...nodes) => new Scene({ environment: null, toneMapping: 'none' }).add(...nodes);
const encode = (light) => 255 * (light <= 0.0031308 ? 12.92 * light : 1.055 * Math.min(light, 1) ** (1 / 2.4) - 0.055);
const gray = (light) => [light, light, light].map((value) => encode(value) / 255);
const texel = (...bytes) => new Texture({ width: 1, height: 1, data: Uint8Array.of(...bytes) });

async function picture(scene, camera = front) {
  renderer.render(scene, camera);
  return (await renderer.readPixels()).data;
}

async function pixel(scene, x = 0, y = 0) {
  const at = 4 * ((16 - Math.round(10 * y)) * SIDE + 16 + Math.round(10 * x));
  return [...(await picture(scene)).subarray(at, at + 4)];
}

async function expectLight(scene, light, x = 0, y = 0, within = 0.6) {
  expect(Math.abs((await pixel(scene, x, y))[0] - encode(light))).toBeLessThan(within);
}

test('an unlit map comes out as it went in, for all 256 levels', async () => {
  const data = new Uint8Array(4 * SIDE * SIDE).map((_, i) => (i % 4 === 3 ? 255 : (i - (i >> 2)) & 255));
  const material = new UnlitMaterial({ map: new Texture({ width: SIDE, height: SIDE, data }, { filter: 'nearest' }) });
  expect(await picture(dark(wall(material, { scale: SIDE / 40 })))).toEqual(data);
});

test.each(['smooth', 'flat', 'gouraud'])("%s shading follows Lambert's law, on a back face too", async (shading) => {
  const lights = () => [new DirectionalLight({ position: [0, 4, 3] }), new AmbientLight({ intensity: Math.PI / 10 })];
  const material = new LambertMaterial({ shading, color: gray(0.5), emissive: gray(0.1), doubleSided: true });
  for (const scale of [1, [-1, 1, 1], [1, 1, -1]])
    await expectLight(dark(wall(material, { scale }), ...lights()), 0.5 * (0.6 + 0.1) + 0.1);
});

test('normals stay upright under a stretch', async () => {
  const slope = new Mesh(
    new Geometry({ positions: [-1, -1, 1, 1, -1, -1, 0, 1, 0], normals: [1, 0, 1, 1, 0, 1, 1, 0, 1] }),
    new NormalMaterial(),
    { scale: [4, 1, 3] },
  );
  expect(await pixel(dark(slope))).toEqual([204, 128, 230, 255].map((value) => expect.closeTo(value, -0.5)));
});

test('a point light fades with distance and range, and a spot light with angle', async () => {
  const position = [0, 0, 1.6];
  await expectLight(
    dark(wall(new LambertMaterial()), new PointLight({ position, range: 4 })),
    (0.8 / 4) * (1 - 0.5 ** 4),
    1.2,
  );
  const spot = new SpotLight({ position, innerAngle: Math.acos(0.9), outerAngle: Math.acos(0.7) });
  await expectLight(dark(wall(new LambertMaterial()), spot), (0.8 / 4) * 0.5 ** 2, 0, 1.2);
});

test('nine lamps add up, and a hidden one gives nothing', async () => {
  const lamps = Array.from({ length: 10 }, (_, i) => new PointLight({ position: [0, 0, 5], visible: i > 0 }));
  await expectLight(dark(wall(new LambertMaterial()), ...lamps), 9 / 25);
});

test("a Phong highlight follows Blinn's half vector", async () => {
  const material = new PhongMaterial({ color: 'black', specular: gray(0.5), shininess: 10 });
  await expectLight(dark(wall(material), new DirectionalLight({ position: [3, 0, 4] })), 0.5 * 0.8 * 0.9 ** 5 * 1.5);
});

test.each([
  [0, 0.4],
  [1, 0.6],
  [0.5, 0.9],
])("metallic %d and roughness %d are close to glTF's BRDF", async (metallic, roughness) => {
  const [lit, half, a2] = [0.8, Math.sqrt(0.9), roughness ** 4];
  const lobe = a2 / (half ** 2 * (a2 - 1) + 1) ** 2 / (lit + Math.sqrt(a2 + (1 - a2) * lit ** 2)) / 2;
  const expected = lit * ((1 - metallic) * (0.96 * 0.5 + 0.04 * lobe) + metallic * 0.5 * lobe);
  const material = new PbrMaterial({
    color: gray(0.5),
    metallic: 1,
    roughness: 1,
    metallicRoughnessMap: texel(0, 255 * roughness, 255 * metallic, 255),
  });
  await expectLight(dark(wall(material), new DirectionalLight({ position: [3, 0, 4] })), expected, 0, 0, 1.5);
});

test.each([false, true])('green in a normal map leans up the image, with tangents: %s', async (given) => {
  const mesh = wall(new LambertMaterial({ normalMap: texel(128, 204, 230, 255) }));
  if (given) mesh.geometry.update({ tangents: Array(4).fill([1, 0, 0, 1]).flat() });
  await expectLight(dark(mesh, new DirectionalLight({ position: [0, 4, 3] })), 0.6 * 0.8 + 0.8 * 0.6, 0, 0, 1);
});

test('occlusion dims the ambient light and not the lamps', async () => {
  const material = new LambertMaterial({ occlusionMap: texel(51, 0, 0, 255), occlusionStrength: 0.5 });
  await expectLight(dark(wall(material), new AmbientLight(), new DirectionalLight({ intensity: 1 })), 1.6 / Math.PI);
});

test.each([
  [0.5, 0.46],
  [0.06, 6.25 * 0.06 ** 2],
  [2.04, 1 - 0.24 ** 2 / 1.48],
])('PBR Neutral takes %d to %d', async (light, mapped) => {
  const material = new PbrMaterial({ emissive: 'white', emissiveIntensity: light / 2 });
  await expectLight(new Scene({ environment: null, exposure: 2 }).add(wall(material)), mapped);
});

test('a white furnace shows white paint and metal as evenly as itself', async () => {
  const environment = imageEnvironment(createImage(8, 4, { depth: 'float', fill: [0.5, 0.5, 0.5] }));
  for (const [metallic, roughness] of [
    [1, 0],
    [1, 0.5],
    [1, 1],
    [0, 0.3],
  ]) {
    const ball = new Mesh(sphereGeometry(), new PbrMaterial({ metallic, roughness }));
    for (const x of [0, 0.9])
      await expectLight(new Scene({ environment, toneMapping: 'none' }).add(ball), 0.5, x, 0, 1.5);
  }
});

test('a panorama has +Z in its right half, and turns with the scene', async () => {
  const sky = createImage(64, 32, { depth: 'float' });
  for (let i = 0; i < sky.data.length; i++) sky.data[i] = (i >> 2) % 64 >= 32 ? 0.8 : 0;
  const scene = Object.assign(dark(new Mesh(sphereGeometry(), new LambertMaterial())), {
    environment: imageEnvironment(sky),
  });
  // Under half a sky, a surface gets (1 + the cosine to its middle) / 2.
  await expectLight(scene, 0.8 * 0.9, 0.6, 0, 2);
  scene.environmentRotation = Math.PI / 2;
  await expectLight(scene, 0.8 * 0.2, -0.6, 0, 2);
});

test('the default studio lights a scene without lights, and then stays only in reflections', async () => {
  const [matt, metal] = [new LambertMaterial(), new PbrMaterial({ metallic: 1 })].map((material) =>
    new Scene().add(wall(material)),
  );
  expect((await pixel(matt))[0]).toBeGreaterThan(220);
  expect((await pixel(matt.add(new AmbientLight({ intensity: 0 }))))[0]).toBe(0);
  expect((await pixel(metal.add(new AmbientLight({ intensity: 0 }))))[0]).toBeGreaterThan(150);
});

test('a shadow falls where it should, and a slanted surface does not shade itself', async () => {
  const [floor, block] = [
    wall(new LambertMaterial()),
    new Mesh(boxGeometry({ depth: 0.01 }), new LambertMaterial(), { position: [1, 1, 1] }),
  ];
  const scene = dark(floor, block, new DirectionalLight({ position: [2, 2, 1], shadow: new ShadowMap({ size: 256 }) }));
  const levels = (await picture(scene)).filter((_, i) => i % 4 === 0);
  expect(levels.filter((level) => level !== Math.round(encode(1 / 3))).length).toBeLessThan(13 * 13);
  await expectLight(scene, 0, -1, -1);
  floor.receiveShadow = false;
  await expectLight(scene, 1 / 3, -1, -1);
  [floor.receiveShadow, block.castShadow] = [true, false];
  await expectLight(scene, 1 / 3, -1, -1);
});

test('alpha is ignored, cuts or blends', async () => {
  const alpha = async (options) => (await pixel(dark(wall(new UnlitMaterial({ opacity: 0.4, ...options })))))[3];
  expect([
    await alpha({ alphaMode: 'opaque' }),
    await alpha({ alphaMode: 'mask' }),
    await alpha({ alphaMode: 'mask', alphaCutoff: 0.3 }),
    await alpha(),
  ]).toEqual([255, 0, 255, 102]);
});

test('an overlay is drawn over what is nearer', async () => {
  const far = dark(wall(new UnlitMaterial({ color: 'red' }), { position: [0, 0, -5] }));
  renderer.render([
    { scene: dark(wall(new UnlitMaterial())), camera: front },
    { scene: far, camera: front },
  ]);
  expect([...(await renderer.readPixels()).data.subarray(0, 4)]).toEqual([255, 0, 0, 255]);
});

test('a render texture shows on a material in its own colours', async () => {
  const target = new RenderTexture({ width: 2, height: 2 });
  renderer.render(new Scene(), front, { target, background: '#2080e0' });
  expect(await pixel(dark(wall(new UnlitMaterial({ map: target }))))).toEqual([0x20, 0x80, 0xe0, 255]);
});

const NORMALS = '@fragment fn main(@location(1) n: vec3f) -> @location(0) vec4f { return vec4f(n * 0.5 + 0.5, 1); }';

test.each([new NormalMaterial(), new ShaderMaterial({ shader: NORMALS })])(
  'instances and skins land where plain meshes do: %#',
  async (material) => {
    const camera = new PerspectiveCamera({ position: [1, 2, 4], target: [0, 0, 0] });
    const poses = [
      { position: [-1, 0, 0], scale: [1, 2, -1], target: [1, 1, 1] },
      { position: [1, 0.3, 0], target: [0, 2, 1] },
    ];
    const { positions, normals, indices, vertexCount } = boxGeometry();
    const geometry = new Geometry({
      positions,
      normals,
      indices,
      joints: Array(4 * vertexCount).fill(0),
      weights: Array(4 * vertexCount).fill(1),
    });
    const above = (...nodes) => dark(new Node({ scale: [-1, 1, 0.8], position: [0, 0.2, 0] }).add(...nodes));
    const expected = await picture(
      above(...poses.map((pose) => new Mesh(geometry, new NormalMaterial(), pose))),
      camera,
    );
    const instanced = new InstancedMesh(geometry, material, 2);
    for (const [i, pose] of poses.entries()) instanced.setMatrixAt(i, new Node(pose).matrix);
    const joints = poses.map((pose) => new Node(pose));
    const skinned = joints.map((joint) => new Mesh(geometry, material, { skin: new Skin([joint]) }));
    expect(expected.filter(Boolean).length).toBeGreaterThan(800);
    for (const scene of [above(instanced), above(...joints, ...skinned)]) {
      expect((await picture(scene, camera)).filter((value, i) => Math.abs(value - expected[i]) > 1)).toHaveLength(0);
    }
  },
);

test("a user's shader gets its values by name, and is told of names that it lacks", async () => {
  const shader = `struct Values { time: f32, resolution: vec2f, green: f32 }
    @group(0) @binding(0) var<uniform> values: Values;
    @fragment fn main() -> @location(0) vec4f { return vec4f(values.time, values.green, values.resolution.y, 51) / 255; }`;
  const effect = new PixelShader({ shader, uniforms: { green: 7 }, blend: 'copy' });
  const material = new ShaderMaterial({ shader, uniforms: { green: 7 } });
  for (const scene of [effect, dark(wall(material))]) {
    renderer.render(scene, front, { time: 3 });
    expect([...(await renderer.readPixels({ premultiplied: true })).data.subarray(0, 4)]).toEqual([3, 7, SIDE, 51]);
  }
  effect.uniforms.gren = 1;
  expect(() => renderer.render(effect)).toThrow("no uniform 'gren'. It has values, time, resolution, green");
});
