import { FileError } from '@tercet/files';
import { writeWhole } from '@tercet/files/internal';
import { encode3mf, encodeGlb, encodeObj, encodeStl } from '@tercet/loaders';
import type { Geometry } from '@tercet/scene';
import { Shape2D, Shape3D, ShapeNode, shapeGeometry } from '@tercet/sdf';
import { isModule } from '../inputs/kinds.ts';
import { blameModule, importModule } from '../modules/import-module.ts';
import { formatAmong, protectSources } from '../render/output-file.ts';

export interface ExportFlags {
  readonly output: string;
  readonly cells?: number;
  readonly tolerance?: number;
  /** In degrees. */
  readonly smoothAngle?: number;
  readonly up?: 'y' | 'z';
}

const FORMATS = {
  stl: { encode: encodeStl, up: 'z' },
  '3mf': { encode: encode3mf, up: 'z' },
  glb: { encode: encodeGlb, up: 'y' },
  obj: { encode: encodeObj, up: 'y' },
};

/** Takes the axis `up` to the other of Y and Z, by a quarter turn about X that involves no rounding. */
function turnUpright(geometry: Geometry, up: 'y' | 'z'): void {
  const sign = up === 'y' ? 1 : -1;
  for (const v of [geometry.positions, geometry.normals ?? []]) {
    for (let at = 0; at < v.length; at += 3) [v[at + 1], v[at + 2]] = [-sign * v[at + 2], sign * v[at + 1]];
  }
  geometry.update();
}

export async function exportShape(input: string, flags: ExportFlags): Promise<void> {
  const format = FORMATS[formatAmong(flags.output, ['stl', '3mf', 'glb', 'obj'])];
  if (!isModule(input)) throw new FileError('unsupported', input, 'is not a .ts or .js module');
  const sources: string[] = [];
  const { subject } = await importModule(input, { onRead: (path) => sources.push(path) });
  const node = subject instanceof ShapeNode ? subject : undefined;
  const shape = node?.shape ?? subject;
  if (!(shape instanceof Shape3D)) {
    const found = shape instanceof Shape2D ? 'a 2D shape: extrude, revolve or loft it' : 'not a 3D shape';
    throw new FileError('unsupported', input, `its default export is ${found}`);
  }
  protectSources(flags.output, sources);
  const { cells = node?.mesh?.cells, tolerance = node?.mesh?.tolerance ?? 'auto', up = node?.up } = flags;
  const smoothAngle = flags.smoothAngle === undefined ? node?.mesh?.smoothAngle : (flags.smoothAngle * Math.PI) / 180;
  let bytes: Uint8Array;
  try {
    const geometry = shapeGeometry(shape, { cells, smoothAngle, tolerance });
    if (geometry.triangleCount === 0) throw new Error('the shape is empty, or thinner than a cell: try more --cells');
    if (up && up !== format.up) turnUpright(geometry, up);
    bytes = await format.encode(geometry);
  } catch (error) {
    throw blameModule(error, input);
  }
  await writeWhole(flags.output, bytes);
}
