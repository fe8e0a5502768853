import { NodeIO } from '@gltf-transform/core';
import { EXTMeshoptCompression, KHRDracoMeshCompression } from '@gltf-transform/extensions';
import draco from 'draco3dgltf';
import jpeg from 'jpeg-js';
import { MeshoptEncoder } from 'meshoptimizer';
import { pyramidGlb } from '../command/samples.fixture.ts';

/** A model that needs three WebAssembly decoders: Draco for its mesh, meshopt for its animation, and JPEG. */
export async function compressedGlb() {
  await MeshoptEncoder.ready;
  const io = new NodeIO()
    .registerExtensions([KHRDracoMeshCompression, EXTMeshoptCompression])
    .registerDependencies({ 'draco3d.encoder': await draco.createEncoderModule(), 'meshopt.encoder': MeshoptEncoder });
  const document = await io.readBinary(await pyramidGlb());
  const [primitive] = document.getRoot().listMeshes()[0].listPrimitives();
  const [buffer] = document.getRoot().listBuffers();
  const count = primitive.getAttribute('POSITION').getCount();
  const accessor = (type, array) => document.createAccessor().setType(type).setArray(array).setBuffer(buffer);
  primitive.setIndices(
    accessor(
      'SCALAR',
      Uint16Array.from({ length: count }, (_, i) => i),
    ),
  );
  primitive.setAttribute(
    'TEXCOORD_0',
    accessor(
      'VEC2',
      Float32Array.from({ length: 2 * count }, (_, i) => (i % 5) / 4),
    ),
  );
  const { data } = jpeg.encode({ width: 16, height: 16, data: Uint8Array.from({ length: 1024 }, (_, i) => i >> 2) });
  primitive.getMaterial().setBaseColorTexture(document.createTexture().setImage(data).setMimeType('image/jpeg'));
  document.createExtension(KHRDracoMeshCompression).setRequired(true);
  document.createExtension(EXTMeshoptCompression).setRequired(true);
  return io.writeBinary(document);
}
