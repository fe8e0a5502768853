// Small files of the formats that peers convert. Each is one triangle on (0, 0, 0), (2, 0, 0) and (0, 0, 1).
import { packed } from '../archive/zip.fixture.ts';

export const collada = (diffuse, upAxis = 'Z_UP', image = 'maps/t.png') => `<?xml version="1.0"?>
<COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1">
<asset><unit meter="0.5"/><up_axis>${upAxis}</up_axis></asset>
<library_images><image id="i"><init_from>${image}</init_from></image></library_images>
<library_effects><effect id="e"><profile_COMMON><technique sid="t"><lambert><diffuse>${diffuse}</diffuse></lambert></technique></profile_COMMON></effect></library_effects>
<library_materials><material id="m" name="paint"><instance_effect url="#e"/></material></library_materials>
<library_geometries><geometry id="g"><mesh>
<source id="p"><float_array id="pa" count="9">0 0 0 2 0 0 0 0 1</float_array><technique_common><accessor source="#pa" count="3" stride="3"><param name="X"/><param name="Y"/><param name="Z"/></accessor></technique_common></source>
<source id="u"><float_array id="ua" count="6">0 0 1 0 0 0.75</float_array><technique_common><accessor source="#ua" count="3" stride="2"><param name="S"/><param name="T"/></accessor></technique_common></source>
<vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
<triangles count="1" material="s"><input semantic="VERTEX" source="#v" offset="0"/><input semantic="TEXCOORD" source="#u" offset="0"/><p>0 1 2</p></triangles>
</mesh></geometry></library_geometries>
<library_visual_scenes><visual_scene id="w"><node id="n"><instance_geometry url="#g"><bind_material><technique_common><instance_material symbol="s" target="#m"/></technique_common></bind_material></instance_geometry></node></visual_scene></library_visual_scenes>
<scene><instance_visual_scene url="#w"/></scene>
</COLLADA>`;

/** Z is up and the unit is 50 cm. With `embedded`, the image is inside the file. */
export const fbx = (embedded?) => `; FBX 7.4.0 project file
FBXHeaderExtension: {
  FBXVersion: 7400
}
GlobalSettings: {
  Properties70: {
    P: "UpAxis", "int", "Integer", "",2
    P: "UnitScaleFactor", "double", "Number", "",50
  }
}
Objects: {
  Geometry: 1, "Geometry::", "Mesh" {
    Vertices: *9 {
      a: 0,0,0,2,0,0,0,0,1
    }
    PolygonVertexIndex: *3 {
      a: 0,1,-3
    }
    LayerElementUV: 0 {
      MappingInformationType: "ByPolygonVertex"
      ReferenceInformationType: "Direct"
      UV: *6 {
        a: 0,0,1,0,0,0.75
      }
    }
    LayerElementMaterial: 0 {
      MappingInformationType: "AllSame"
      ReferenceInformationType: "IndexToDirect"
      Materials: *1 {
        a: 0
      }
    }
    Layer: 0 {
      LayerElement: {
        Type: "LayerElementMaterial"
        TypedIndex: 0
      }
      LayerElement: {
        Type: "LayerElementUV"
        TypedIndex: 0
      }
    }
  }
  Model: 2, "Model::sail", "Mesh" {
    Version: 232
  }
  Material: 3, "Material::paint", "" {
    ShadingModel: "lambert"
  }
  Texture: 4, "Texture::t", "" {
    RelativeFilename: "..\\..\\art\\maps\\t.png"
  }
  Video: 5, "Video::t", "Clip" {
    RelativeFilename: "..\\..\\art\\maps\\t.png"
    ${embedded ? `Content: , "${Buffer.from(embedded).toString('base64')}"` : ''}
  }
}
Connections: {
  C: "OO",2,0
  C: "OO",1,2
  C: "OO",3,2
  C: "OP",4,3, "DiffuseColor"
  C: "OO",5,4
}
`;

export function studio3ds() {
  const chunk = (id, ...parts) => {
    const body = Buffer.concat(parts.map((part) => (typeof part === 'string' ? Buffer.from(`${part}\0`) : part)));
    return Buffer.concat([packed([2, id], [4, 6 + body.length]), body]);
  };
  const floats = (...values) => Buffer.from(Float32Array.from(values).buffer);
  const shorts = (...values) => Buffer.from(Uint16Array.from(values).buffer);
  const material = chunk(0xafff, chunk(0xa000, 'paint'), chunk(0xa200, chunk(0xa300, 'T.PNG')));
  const vertices = chunk(0x4110, shorts(3), floats(0, 0, 0, 1, 0, 0, 0, 0, 0.5));
  const uvs = chunk(0x4140, shorts(3), floats(0, 0, 1, 0, 0, 0.75));
  const faces = chunk(0x4120, shorts(1, 0, 1, 2, 0), chunk(0x4130, 'paint', shorts(1, 0)));
  const object = chunk(0x4000, 'sail', chunk(0x4100, vertices, uvs, faces));
  return chunk(0x4d4d, chunk(0x0002, packed([4, 3])), chunk(0x3d3d, material, object));
}

/** A red rectangle of 2 × 1 inches in the XZ plane, as a B-spline surface. */
export function iges() {
  const section = (letter, lines) =>
    lines.map((line, i) => `${line.padEnd(72)}${letter}${String(i + 1).padStart(7)}\n`);
  const fields = (...values) => values.map((value) => String(value).padStart(8)).join('');
  const numbers = [
    '128,1,1,1,1,0,0,1,0,0,0.,0.,1.,1.,0.,0.,1.,1.,1.,1.,1.,1.,',
    '0.,0.,0.,2.,0.,0.,0.,0.,1.,2.,0.,1.,0.,1.,0.,1.;',
  ];
  return [
    section('S', ['']),
    section('G', [
      ',,1Ha,1Ha,1Ha,1Ha,32,308,15,308,15,1Ha,1.,1,4HINCH,1,1.,',
      '15H20200101.000000,1.E-6,10.,1Ha,1Ha,11,0;',
    ]),
    section('D', [fields(128, 1, 0, 0, 0, 0, 0, 0, '00000000'), fields(128, 0, 2, 2, 0, '', '', '', 0)]),
    section(
      'P',
      numbers.map((line) => line.padEnd(64) + fields(1)),
    ),
    section('T', ['S      1G      2D      2P      2']),
  ]
    .flat()
    .join('');
}
