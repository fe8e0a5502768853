/** The material extensions against values worked out here from the formulas of their specifications. */
import {
  AmbientLight,
  Anisotropy,
  Clearcoat,
  checkerTexture,
  compareImages,
  createImage,
  createRenderer,
  DirectionalLight,
  Dispersion,
  Iridescence,
  linearToSrgb,
  Mesh,
  OrthographicCamera,
  PbrMaterial,
  PointLight,
  planeGeometry,
  RenderTexture,
  renderImage,
  Scene,
  Scene2D,
  Sheen,
  Specular,
  SpecularGlossiness,
  Sprite,
  sphereGeometry,
  srgbToLinear,
  Texture,
  Transmission,
  UnlitMaterial,
  Volume,
} from 'tercet';
import { cpu } from 'tercet/cpu';
import { afterAll, expect, test } from 'vitest';

const SIDE = 33;
const renderer = await createRenderer({ backend: cpu({ threads: 0 }), width: SIDE, height: SIDE, samples: 1 });
const target = new RenderTexture({ width: SIDE, height: SIDE, format: 'rgba16float', samples: 1 });
afterAll(() => renderer.dispose());

/** Pixels are a tenth of a unit apart, and the middle one is at the origin. */
const camera = new OrthographicCamera({ height: SIDE / 10, position: [0, 0, 9] });
const wall = (material, options) => new Mesh(planeGeometry({ width: 9, height: 9 }), material, options);
const pbr = (options, place) => wall(new PbrMaterial(options), place);
const dark = (...nodes) => new Scene({ environment: null, toneMapping: 'none' }).add(...nodes);
const lamp = (...position) => new DirectionalLight({ position, intensity: 1 });
const texel = (...bytes) => new Texture({ width: 1, height: 1, data: Uint8Array.of(...bytes) });
const near = (...values) => values.map((value) => expect.closeTo(value, 2));

/** The linear light of a pixel in the middle row. */
async function lightAt(scene, x = 0, background = 'black') {
  renderer.render(scene, camera, { target, background });
  const at = 4 * (16 * SIDE + 16 + Math.round(10 * x));
  return [...(await renderer.readPixels({ target })).data.subarray(at, at + 3)].map(srgbToLinear);
}

/** GGX with the light, the eye and the normal in line: D is 1 / (π α²), and the visibility is 1 / 4. */
const headOn = (f0, roughness) => f0 / (4 * Math.PI * roughness ** 4);

test.each([
  [{ ior: 2 }, [1 / 9, 1 / 9, 1 / 9]],
  [{ specular: new Specular({ strength: 0.5, color: 'red' }) }, [0.02, 0, 0]],
  [{ ior: 2, specular: new Specular({ map: texel(0, 0, 0, 51), colorMap: texel(0, 255, 0, 255) }) }, [0, 0.2 / 9, 0]],
  [{ roughness: 1, specularGlossiness: new SpecularGlossiness({ color: 'blue', glossiness: 0.7 }) }, [0, 0, 1]],
])('the reflectance head on follows the extension: %#', async (options, f0) => {
  const light = await lightAt(dark(pbr({ color: 'black', roughness: 0.3, ...options }), lamp(0, 0, 1)));
  expect(light.map((value) => value / headOn(1, 0.3))).toEqual(near(...f0));
});

test('a clear coat adds its own highlight, and takes 4% of what is under it, the emission included', async () => {
  const under = { color: 'black', emissive: 'white', specular: new Specular({ strength: 0 }) };
  const coated = pbr({ ...under, clearcoat: new Clearcoat({ roughness: 0.3, map: texel(255, 0, 0, 0) }) });
  expect((await lightAt(dark(coated, lamp(0, 0, 1))))[0]).toBeCloseTo(0.96 + headOn(0.04, 0.3), 2);
});

test.each([0.2, 0.5, 1])('sheen of roughness %f reflects of even light what its lobe sums to', async (roughness) => {
  const facing = 0.5;
  const eye = [Math.sqrt(1 - facing ** 2), 0, facing];
  let albedo = 0;
  for (let i = 0; i < 10_000; i++) {
    const [lit, turn] = [(Math.floor(i / 100) + 0.5) / 100, (((i % 100) + 0.5) / 100) * Math.PI];
    const half = [
      Math.sqrt(1 - lit ** 2) * Math.cos(turn) + eye[0],
      Math.sqrt(1 - lit ** 2) * Math.sin(turn),
      lit + facing,
    ];
    const sine = Math.hypot(half[0], half[1]) / Math.hypot(...half);
    const charlie = ((2 + roughness ** -2) * sine ** (roughness ** -2)) / (2 * Math.PI);
    albedo += ((charlie * lit) / (4 * (lit + facing - lit * facing))) * ((2 * Math.PI) / 10_000);
  }
  const cloth = pbr({ color: 'black', specular: new Specular({ strength: 0 }), sheen: new Sheen({ roughness }) });
  cloth.yaw = Math.acos(facing);
  const [light] = await lightAt(dark(cloth, new AmbientLight({ intensity: Math.PI })));
  expect(Math.abs(light - albedo)).toBeLessThan(0.02);
});

test('a film a quarter of a wave thick hides the reflection, and one of half a wave leaves it', async () => {
  // The film's index is the root of the base's, as on a coated lens. Green light is 550 nm long.
  const reflected = async (thickness) => {
    const iridescence = new Iridescence({ ior: 1.5, thickness });
    const [, green] = await lightAt(
      dark(pbr({ color: 'black', roughness: 0.3, ior: 2.25, iridescence }), lamp(0, 0, 1)),
    );
    return green / headOn(1, 0.3);
  };
  const bare = (1.25 / 3.25) ** 2;
  expect(await reflected(0)).toBeCloseTo(bare, 2);
  expect(await reflected(550 / 4 / 1.5)).toBeLessThan(0.005);
  expect(await reflected(550 / 2 / 1.5)).toBeCloseTo(bare, 1);
});

test('anisotropy stretches a highlight along its direction, and spreads its peak thinner', async () => {
  const brushed = (rotation) =>
    pbr({ metallic: 1, roughness: 0.4, anisotropy: new Anisotropy({ strength: 0.6, rotation }) });
  const [narrow, wide] = [0.16, 0.16 + 0.84 * 0.36];
  expect((await lightAt(dark(brushed(0), lamp(0, 0, 1))))[0]).toBeCloseTo(1 / (4 * Math.PI * narrow * wide), 2);
  const [along] = await lightAt(dark(brushed(Math.PI / 4), lamp(1, 1, 2)));
  const [across] = await lightAt(dark(brushed(Math.PI / 4), lamp(-1, 1, 2)));
  expect(along).toBeGreaterThan(5 * across);
});

const CLEAR = { roughness: 0, transmission: new Transmission(), specular: new Specular({ strength: 0 }) };

/** A wall whose light rises by 0.25 for each unit to the right, and is 0.5 at the origin. */
function ramp() {
  const image = createImage(90, 1, { depth: 'float' });
  for (let x = 0; x < 90; x++) image.data.fill(Math.max(0, 0.5 + (x - 44.5) / 40), 4 * x).fill(1, 4 * x + 3, 4 * x + 4);
  return wall(new UnlitMaterial({ map: new Texture(image, { mipFilter: 'none' }) }), { position: [0, 0, -5] });
}

test("glass shows what is behind it, tinted by its colour and by Beer's law over its scaled thickness", async () => {
  const half = linearToSrgb(0.5);
  const volume = new Volume({ thickness: 1, attenuationColor: [1, half, 1], attenuationDistance: 1.5 });
  const glass = pbr({ ...CLEAR, color: [half, 1, 1], volume }, { scale: 3 });
  expect(await lightAt(dark(glass, ramp()))).toEqual(near(0.25, 0.125, 0.5));
});

test("a volume bends light by Snell's law, and dispersion bends blue the most", async () => {
  const glass = pbr({ ...CLEAR, volume: new Volume({ thickness: 2 }), dispersion: new Dispersion({ strength: 16 }) });
  glass.yaw = Math.PI / 4;
  const seen = (ior) => 0.5 - 0.25 * 2 * Math.sin(Math.PI / 4 - Math.asin(Math.SQRT1_2 / ior));
  expect(await lightAt(dark(glass, ramp()))).toEqual(near(seen(1.3), seen(1.5), seen(1.7)));
});

test('rough glass blurs checks to their mean in linear light', async () => {
  const map = checkerTexture({ size: 90, cells: 45, colors: ['white', 'black'], filter: 'nearest' });
  const behind = wall(new UnlitMaterial({ map }), { position: [0.05, 0.05, -5] });
  expect((await lightAt(dark(pbr({ ...CLEAR, roughness: 0.8 }), behind)))[0]).toBeCloseTo(0.5, 1);
});

test('what blends shows once, whether it is behind the glass or before it', async () => {
  for (const z of [-1, 1]) {
    const veil = wall(new UnlitMaterial({ color: [1, 0, 0, 0.5] }), { position: [0, 0, z] });
    expect(await lightAt(dark(pbr(CLEAR), veil))).toEqual(near(srgbToLinear(0.5), 0, 0));
  }
});

test('glass on a transparent background looks on a page as it does before that colour', async () => {
  const scene = new Scene().add(
    new Mesh(sphereGeometry(), new PbrMaterial({ roughness: 0, transmission: new Transmission() })),
  );
  const draw = async (views, background) => {
    renderer.render(views, { background });
    return renderer.readPixels({ premultiplied: true });
  };
  const { data } = await draw([{ scene, camera }], 'transparent');
  for (const page of [0, 255]) {
    const laid = data.map((value, i) => Math.min(255, Math.round(value + page * (1 - data[i | 3] / 255))));
    const before = await draw([{ scene, camera }], [page / 255, page / 255, page / 255]);
    expect(
      compareImages({ ...before, data: laid.map((value, i) => (i % 4 === 3 ? 255 : value)) }, before, { tolerance: 2 })
        .share,
    ).toBe(1);
  }
  const earlier = new Scene2D().add(new Sprite(texel(0, 0, 255, 255), { width: SIDE, height: SIDE }));
  const over = await draw([{ scene: earlier }, { scene, camera }], 'red');
  const [red, , blue] = over.data.subarray(4 * (16 * SIDE + 16));
  expect(blue - red).toBeGreaterThan(180);
});

test('glass is the same in the tiles of a poster as in one piece', async () => {
  const ball = new Mesh(sphereGeometry(), new PbrMaterial({ ...CLEAR, roughness: 0.3, volume: new Volume() }));
  const view = { scene: dark(ball, ramp()), camera };
  const [whole, tiled] = [await renderImage(renderer, view), await renderImage(renderer, view, { tileSize: 12 })];
  expect(compareImages(whole, tiled, { tolerance: 1 }).share).toBe(1);
});

test('seventeen maps draw as the same factors do, and follow an edit', async () => {
  const make = (map) => ({
    color: 'orange',
    roughness: 0.4,
    metallic: 0.3,
    map: map(),
    emissiveMap: map(),
    metallicRoughnessMap: map(),
    occlusionMap: map(),
    normalMap: texel(128, 128, 255, 255),
    specular: new Specular({ map: map(), colorMap: map() }),
    anisotropy: new Anisotropy({ strength: 0.3, map: texel(255, 128, 255, 255) }),
    iridescence: new Iridescence({ map: map(), thicknessMap: map() }),
    transmission: new Transmission({ strength: 0.5, map: map() }),
    volume: new Volume({ thicknessMap: map() }),
    sheen: new Sheen({ colorMap: map(), roughnessMap: map() }),
    clearcoat: new Clearcoat({ roughness: 0.5, map: map(), roughnessMap: map(), normalMap: texel(128, 128, 255, 255) }),
  });
  const [mapped, plain] = [pbr(make(() => texel(255, 255, 255, 255))), pbr(make(() => undefined))];
  const lit = (mesh) => lightAt(dark(mesh, ramp(), lamp(0, 0.3, 1)));
  const before = await lit(mapped);
  expect(before).toEqual(await lit(plain));
  const { map } = mapped.material.transmission;
  map.image.data[0] = 0;
  map.update();
  plain.material.transmission.strength = 0;
  expect(await lit(mapped)).toEqual(near(...(await lit(plain))));
  expect(await lit(mapped)).not.toEqual(near(...before));
});

test('too many lights are refused by the name of the limit', () => {
  const scene = dark(pbr({}), ...Array.from({ length: 400 }, () => new PointLight()));
  expect(() => renderer.render(scene, camera)).toThrow('400 lights, over the limit of 339 lights');
});
