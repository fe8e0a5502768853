import { concatenate } from '@tercet/files/internal';
import type { Geometry } from '@tercet/scene';
import { encodeLines, weld } from '../mesh/as-text.ts';

const PROLOG = '<?xml version="1.0" encoding="UTF-8"?>';
const MODEL_PART = '3D/3dmodel.model';

const CONTENT_TYPES = `${PROLOG}
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
</Types>
`;

const RELATIONSHIPS = `${PROLOG}
<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Id="model" Target="/${MODEL_PART}" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
</Relationships>
`;

const MODEL_START = `${PROLOG}
<model unit="millimeter" xml:lang="en-US" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">
<metadata name="Application">Tercet</metadata>
<resources><object id="1" type="model"><mesh><vertices>
`;
const MODEL_END = '</triangles></mesh></object></resources>\n<build><item objectid="1"/></build>\n</model>\n';

/** ZIP stores local time. This one is the same in every zone and at every run, so the file's bytes are too. */
const FIXED_TIME = '2000-01-01T12:00:00';

/**
 * Makes a 3MF file of a geometry's triangles, for a slicer. Coordinates are written as they are, as millimetres with Z
 * up. Vertices at one place become one, so a closed surface is closed by its indices, as 3MF requires.
 *
 * @example
 * const bytes = await encode3mf(torusGeometry());
 */
export async function encode3mf({ positions, indices, triangleCount }: Geometry): Promise<Uint8Array> {
  if (!positions.every(Number.isFinite)) throw new RangeError('3MF cannot hold a position that is not finite');
  const { places, placeOf } = weld(positions, ([x, y, z]) => `<vertex x="${x}" y="${y}" z="${z}"/>`);
  const cornersOf = (triangle: number) =>
    [0, 1, 2].map((i) => placeOf[indices?.[3 * triangle + i] ?? 3 * triangle + i]);
  // 3MF forbids a triangle that has a vertex twice, as those at the pole of a sphere do.
  const triangles = Uint32Array.from({ length: triangleCount }, (_, i) => i).filter(
    (i) => new Set(cornersOf(i)).size === 3,
  );
  if (triangles.length === 0) throw new RangeError('3MF cannot hold a geometry that has no triangles');
  const bytesOf = (text: string) => new TextEncoder().encode(text);
  const model = concatenate([
    bytesOf(MODEL_START),
    encodeLines(places.length, (i) => places[i]),
    bytesOf('</vertices><triangles>\n'),
    encodeLines(triangles.length, (i) => {
      const [a, b, c] = cornersOf(triangles[i]);
      return `<triangle v1="${a}" v2="${b}" v3="${c}"/>`;
    }),
    bytesOf(MODEL_END),
  ]);
  const { zipSync } = await import('./zip.ts');
  const parts = {
    '[Content_Types].xml': bytesOf(CONTENT_TYPES),
    '_rels/.rels': bytesOf(RELATIONSHIPS),
    [MODEL_PART]: model,
  };
  return zipSync(parts, { mtime: FIXED_TIME });
}
