import {
  Anisotropy,
  boxGeometry,
  Clearcoat,
  checkerTexture,
  Dispersion,
  gradientTexture,
  Iridescence,
  Mesh,
  OrthographicCamera,
  PbrMaterial,
  type PbrMaterialOptions,
  Scene,
  Sheen,
  Specular,
  SpecularGlossiness,
  sphereGeometry,
  Transmission,
  UnlitMaterial,
  Volume,
} from 'tercet';
import type { Example, Posed } from '../example.ts';
import { sun } from './still-life.ts';

const checks = (cells: number, colors: readonly [string, string]) =>
  checkerTexture({ size: 64, cells, colors, mipFilter: 'none' });

/** A ball of each material, three to a row, before whatever else is given. */
function balls(materials: readonly PbrMaterialOptions[], ...behind: Mesh[]): Posed {
  const ball = sphereGeometry({ segments: 32 });
  const meshes = materials.map(
    (options, i) =>
      new Mesh(ball, new PbrMaterial(options), { position: [2.1 * (i % 3) - 2.1, 1.05 - 2.1 * Math.floor(i / 3), 0] }),
  );
  const camera = new OrthographicCamera({ height: 4.8, position: [0.5, 0.4, 9], target: [0, 0, 0] });
  return { scene: new Scene().add(...meshes, ...behind, sun()), camera };
}

export const layeredMaterials: Example = {
  about: 'Car paint, velvet, a thin film, brushed metal, tinted reflections, and gold by specular and glossiness.',
  create: () =>
    balls([
      { color: '#b01020', metallic: 0.8, roughness: 0.5, clearcoat: new Clearcoat({ roughness: 0.2 }) },
      { color: '#204', roughness: 1, sheen: new Sheen({ color: '#f6c', roughness: 0.4 }) },
      { color: '#999', metallic: 1, roughness: 0.35, iridescence: new Iridescence({ ior: 1.8 }) },
      { color: '#ddd', metallic: 1, roughness: 0.3, anisotropy: new Anisotropy({ strength: 0.8, rotation: 0.5 }) },
      {
        color: '#124',
        roughness: 0.3,
        ior: 2.2,
        specular: new Specular({ color: '#4f8' }),
        specularAntialiasing: true,
      },
      { color: 'black', specularGlossiness: new SpecularGlossiness({ color: '#ffd880', glossiness: 0.7 }) },
    ]),
};

function glassBalls(wallWidth: number, doubleSided: boolean): Posed {
  const transmission = new Transmission();
  const wall = new UnlitMaterial({ map: checks(8, ['#eed', '#368']) });
  return balls(
    [
      { transmission, roughness: 0 },
      { transmission, roughness: 0.45 },
      { transmission, roughness: 0, color: '#fa6', doubleSided },
      { transmission, roughness: 0, volume: new Volume({ thickness: 0.6 }) },
      { transmission, roughness: 0.25, volume: new Volume({ attenuationColor: '#4c8', attenuationDistance: 1 }) },
      {
        transmission,
        roughness: 0,
        ior: 2,
        volume: new Volume({ thickness: 0.5 }),
        dispersion: new Dispersion({ strength: 8 }),
      },
    ],
    new Mesh(boxGeometry(), wall, { position: [0, -0.2, -2], scale: [wallWidth, 4, 0.1] }),
  );
}

export const glass: Example = {
  about: 'Thin glass that is clear, frosted and tinted, over solid glass that bends, absorbs and splits light.',
  // With more, SwiftShader lets back faces show at outlines, as in `alphaModes`.
  samples: 1,
  create: () => glassBalls(6, true),
};

export const glassOverNothing: Example = {
  about: 'Glass before a transparent background, which lets the page show through it.',
  background: 'transparent',
  create: () => glassBalls(3.5, false),
};

export const moreMapsThanUnits: Example = {
  about: 'A material with seventeen maps, of which those with one channel are packed to fit the texture units.',
  create() {
    const data = (cells: number) => checks(cells, ['#ffff', '#8888']);
    const flat = () => checks(2, ['#8080ff', '#9070f0']);
    const material = {
      map: checks(4, ['#fff', '#fca']),
      emissive: '#210',
      emissiveMap: gradientTexture({ size: 16, mipFilter: 'none' }),
      normalMap: flat(),
      occlusionMap: data(2),
      metallic: 0.3,
      metallicRoughnessMap: data(1),
      specular: new Specular({ map: data(3), colorMap: data(2) }),
      anisotropy: new Anisotropy({ strength: 0.4, map: checks(1, ['#f8f', '#f8f']) }),
      iridescence: new Iridescence({ map: data(5), thicknessMap: data(6) }),
      transmission: new Transmission({ strength: 0.5, map: data(8) }),
      volume: new Volume({ thickness: 0.3, thicknessMap: data(2) }),
      sheen: new Sheen({ color: '#446', colorMap: data(4), roughnessMap: data(3) }),
      clearcoat: new Clearcoat({ roughness: 0.4, map: data(7), roughnessMap: data(2), normalMap: flat() }),
    };
    const mesh = new Mesh(boxGeometry(), new PbrMaterial(material), { scale: [3, 2, 2] });
    const scene = new Scene().add(mesh, sun());
    return { scene, camera: OrthographicCamera.framing(scene, { margin: 0 }) };
  },
};
