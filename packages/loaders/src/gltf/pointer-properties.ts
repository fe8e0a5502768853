/** What the pointers of the glTF Object Model mean here, but for those of nodes' transforms and weights. */
import { colorFromLinear } from '@tercet/math';

/** A property that a pointer animates. `convert` keeps a value in range, since a spline may overshoot. */
export interface PointerProperty {
  /** The extension of `PbrMaterial` that has the property, if it is not the material's own. */
  readonly extension?: string;
  readonly property: string;
  readonly size: number;
  convert(numbers: number[]): unknown;
}

/** By the end of the pointer. `null` stands for a property that has no effect on a picture. */
type Properties = Readonly<Record<string, PointerProperty | null>>;

const SMALLEST = 1e-6;
const clamp = (value: number, least: number, most: number) => Math.min(most, Math.max(least, value));
const scalar = (property: string, convert: (value: number) => unknown): PointerProperty => ({
  property,
  size: 1,
  convert: ([value]) => convert(value),
});
const number = (property: string, least = -Infinity, most = Infinity) =>
  scalar(property, (value) => clamp(value, least, most));
const amount = (property: string) => number(property, 0);
const share = (property: string) => number(property, 0, 1);
/** As when it is not animated, 0 means no limit. */
const reach = (property: string) => scalar(property, (value) => (value > 0 ? value : Infinity));
const pair = (property: string): PointerProperty => ({ property, size: 2, convert: (numbers) => numbers });
/** Colours are interpolated in linear light, as the file has them. */
const color = (property: string, size = 3, most = Infinity): PointerProperty => ({
  property,
  size,
  convert: (numbers) => colorFromLinear(numbers.map((value) => clamp(value, 0, most))),
});

function ofExtension(extension: string, properties: Record<string, PointerProperty>, name = extension): Properties {
  return Object.fromEntries(
    Object.entries(properties).map(([key, each]) => [
      `extensions/KHR_materials_${name}/${key}`,
      { ...each, extension },
    ]),
  );
}

const MATERIAL: Properties = {
  'pbrMetallicRoughness/baseColorFactor': color('color', 4, 1),
  'pbrMetallicRoughness/metallicFactor': share('metallic'),
  'pbrMetallicRoughness/roughnessFactor': share('roughness'),
  alphaCutoff: number('alphaCutoff'),
  emissiveFactor: color('emissive'),
  'normalTexture/scale': number('normalScale'),
  'occlusionTexture/strength': share('occlusionStrength'),
  'extensions/KHR_materials_emissive_strength/emissiveStrength': amount('emissiveIntensity'),
  'extensions/KHR_materials_ior/ior': amount('ior'),
  'extensions/KHR_materials_pbrSpecularGlossiness/diffuseFactor': color('color', 4, 1),
  ...ofExtension(
    'specularGlossiness',
    { specularFactor: color('color'), glossinessFactor: share('glossiness') },
    'pbrSpecularGlossiness',
  ),
  ...ofExtension('specular', { specularFactor: share('strength'), specularColorFactor: color('color') }),
  ...ofExtension('anisotropy', { anisotropyStrength: share('strength'), anisotropyRotation: number('rotation') }),
  ...ofExtension('iridescence', {
    iridescenceFactor: share('strength'),
    iridescenceIor: amount('ior'),
    iridescenceThicknessMinimum: amount('minThickness'),
    iridescenceThicknessMaximum: amount('thickness'),
  }),
  ...ofExtension('transmission', { transmissionFactor: share('strength') }),
  ...ofExtension('volume', {
    thicknessFactor: amount('thickness'),
    attenuationColor: color('attenuationColor'),
    attenuationDistance: reach('attenuationDistance'),
  }),
  ...ofExtension('dispersion', { dispersion: amount('strength') }),
  ...ofExtension('sheen', { sheenColorFactor: color('color'), sheenRoughnessFactor: share('roughness') }),
  ...ofExtension('clearcoat', {
    clearcoatFactor: share('strength'),
    clearcoatRoughnessFactor: share('roughness'),
    'clearcoatNormalTexture/scale': number('normalScale'),
  }),
};

const TEXTURE_TRANSFORM: Properties = { offset: pair('offset'), rotation: number('rotation'), scale: pair('scale') };

const LIGHT: Properties = {
  color: color('color'),
  intensity: amount('intensity'),
  range: reach('range'),
  'spot/innerConeAngle': number('innerAngle', 0, Math.PI / 2),
  'spot/outerConeAngle': number('outerAngle', SMALLEST, Math.PI / 2),
};

/** A camera takes its aspect ratio from the picture. */
const CAMERA: Properties = {
  'perspective/yfov': number('fov', SMALLEST, Math.PI - SMALLEST),
  'perspective/znear': number('near', SMALLEST),
  'perspective/zfar': number('far', 2 * SMALLEST),
  'perspective/aspectRatio': null,
  'orthographic/ymag': scalar('height', (value) => Math.max(SMALLEST, 2 * Math.abs(value))),
  'orthographic/znear': number('near'),
  'orthographic/zfar': number('far'),
  'orthographic/xmag': null,
};

const NODE: Properties = { 'extensions/KHR_node_visibility/visible': scalar('visible', (value) => value !== 0) };

/** Each pattern captures the pointer of the object that was bound, and the key in its table. */
const OWNERS: readonly (readonly [RegExp, Properties])[] = [
  [/^(\/materials\/\d+\/.*Texture)\/extensions\/KHR_texture_transform\/(.+)$/, TEXTURE_TRANSFORM],
  [/^(\/materials\/\d+)\/(.+)$/, MATERIAL],
  [/^(\/extensions\/KHR_lights_punctual\/lights\/\d+)\/(.+)$/, LIGHT],
  [/^(\/cameras\/\d+)\/(.+)$/, CAMERA],
  [/^(\/nodes\/\d+)\/(.+)$/, NODE],
];

/** Splits a pointer into that of its owner and the property, or gives nothing if it is not known. */
export function findProperty(pointer: string): { owner: string; property: PointerProperty | null } | undefined {
  for (const [pattern, properties] of OWNERS) {
    const [, owner, key] = pattern.exec(pointer) ?? [];
    if (owner && Object.hasOwn(properties, key)) return { owner, property: properties[key] };
  }
  return undefined;
}
