import type { JsonObject } from '../text/json-object.ts';
import { MATERIAL_EXTENSIONS } from './material-extensions.ts';

const SUPPORTED = [
  'EXT_mesh_gpu_instancing',
  'EXT_meshopt_compression',
  'EXT_texture_webp',
  'KHR_animation_pointer',
  'KHR_draco_mesh_compression',
  'KHR_lights_punctual',
  'KHR_materials_emissive_strength',
  'KHR_materials_unlit',
  'KHR_materials_variants',
  'KHR_mesh_quantization',
  'KHR_meshopt_compression',
  'KHR_node_visibility',
  'KHR_texture_basisu',
  'KHR_texture_transform',
  // These hold only metadata.
  'KHR_xmp',
  'KHR_xmp_json_ld',
  ...MATERIAL_EXTENSIONS,
];

/**
 * An extension's name is its vendor, its scope and its feature. These scopes are about surfaces, light and behaviour,
 * so a model has its right shape without them. Any other extension may change what the geometry's bytes mean.
 */
const COSMETIC =
  /^[A-Z\d]+_(materials?|textures?|techniques?|lights?|environment|animations?|audio|physics|interactivity|node_(hover|select)ability)(_|$)/;

const listed = (names: string[]) => `extension${names.length > 1 ? 's' : ''} ${names.join(', ')}`;

/** Refuses a file whose geometry may depend on an unknown extension, and warns of the other unknown ones. */
export function checkExtensions(root: JsonObject): void {
  const { reading } = root;
  const unknown = (key: string) => root.texts(key).filter((name) => !SUPPORTED.includes(name));
  const required = new Set(unknown('extensionsRequired'));
  const essential = [...required].filter((name) => !COSMETIC.test(name));
  if (essential.length > 0) throw reading.fault('unsupported', `requires the unsupported ${listed(essential)}`);
  if (required.size > 0) reading.warn('unsupported-extension', `drawn without the required ${listed([...required])}`);
  const optional = unknown('extensionsUsed').filter((name) => !required.has(name));
  if (optional.length > 0) reading.warn('unsupported-extension', `drawn without the optional ${listed(optional)}`);
}
