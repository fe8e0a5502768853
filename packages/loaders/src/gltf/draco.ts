import { FileError } from '@tercet/files';
import { messageOf } from '@tercet/files/internal';
import type { Attribute, Decoder, DecoderModule, Mesh } from 'draco3d';
import type { Reading } from '../reading/reading.ts';
import type { JsonObject } from '../text/json-object.ts';
import { instantiateDraco } from './draco-module.ts';

export interface DracoAttribute {
  readonly values: Float32Array;
  /** Whether Draco has turned integers into fractions, as it does for an attribute that has its own flag for that. */
  readonly normalized: boolean;
}

export interface DracoMesh {
  readonly vertices: number;
  readonly indices: Uint32Array;
  /** By glTF attribute name. */
  readonly attributes: ReadonlyMap<string, DracoAttribute>;
}

/** Decodes the data of one `KHR_draco_mesh_compression` extension. */
export type DecodeDraco = (bytes: Uint8Array, settings: JsonObject) => DracoMesh;

/** What the decoder's published types leave out. The integer types have lower numbers than `DT_FLOAT32`. */
interface FullAttribute extends Attribute {
  readonly ptr: number;
  normalized(): boolean;
  data_type(): number;
}

function readMesh(
  draco: DecoderModule,
  decoder: Decoder,
  mesh: Mesh,
  settings: JsonObject,
  reading: Reading,
): DracoMesh {
  /** Both kinds of value take four bytes. The heap may move as it grows, so it is looked up last. */
  const copyOut = (length: number, write: (bytes: number, pointer: number) => unknown) => {
    reading.spend('modelBytes', 4 * length);
    const pointer = draco._malloc(4 * length);
    if (!pointer || write(4 * length, pointer) === false) throw new Error('its values cannot be read');
    const { buffer } = draco.HEAPU8.slice(pointer, pointer + 4 * length);
    draco._free(pointer);
    return buffer;
  };
  reading.checkLimit('triangles', mesh.num_faces());
  const vertices = mesh.num_points();
  const ids = settings.required('attributes');
  const attributes = new Map<string, DracoAttribute>();
  for (const name of ids.keys()) {
    const attribute = decoder.GetAttributeByUniqueId(mesh, ids.whole(name)) as FullAttribute;
    if (!attribute.ptr) throw ids.fault('is not in the Draco data', name);
    const values = copyOut(vertices * attribute.num_components(), (bytes, pointer) =>
      decoder.GetAttributeDataArrayForAllPoints(mesh, attribute, draco.DT_FLOAT32, bytes, pointer),
    );
    const normalized = attribute.normalized() && attribute.data_type() < Number(draco.DT_FLOAT32);
    attributes.set(name, { values: new Float32Array(values), normalized });
  }
  const indices = copyOut(3 * mesh.num_faces(), (bytes, pointer) =>
    decoder.GetTrianglesUInt32Array(mesh, bytes, pointer),
  );
  return { vertices, indices: new Uint32Array(indices), attributes };
}

/** A decoder for one model. Its heap never shrinks and a damaged file may upset it, so models do not share one. */
export async function loadDraco(reading: Reading): Promise<DecodeDraco> {
  const draco = await instantiateDraco().catch((error) => {
    throw reading.fault('unreadable', `the Draco decoder could not be loaded (${messageOf(error)})`);
  });
  return (bytes, settings) => {
    const [decoder, buffer, mesh] = [new draco.Decoder(), new draco.DecoderBuffer(), new draco.Mesh()];
    try {
      buffer.Init(new Int8Array(bytes.buffer, bytes.byteOffset, bytes.length), bytes.length);
      const status = decoder.DecodeBufferToMesh(buffer, mesh);
      if (!status.ok()) throw new Error(status.error_msg());
      const decoded = readMesh(draco, decoder, mesh, settings, reading);
      for (const object of [mesh, buffer, decoder]) draco.destroy(object);
      return decoded;
    } catch (error) {
      throw error instanceof FileError ? error : settings.fault(`is damaged (${messageOf(error)})`);
    }
  };
}
