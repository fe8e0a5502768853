// What slicers keep beside the model: the names of parts, their filaments, and which are only aids to printing.
// Bambu Studio and OrcaSlicer make each part a component. PrusaSlicer makes it a run of one mesh's triangles.
import { decodeText } from '@tercet/files/internal';
import type { Steps } from '@tercet/math/internal';
import type { Archive } from '../archive/archive.ts';
import { Reading } from '../reading/reading.ts';
import { NONE, parseHexColor, type Swatch } from './properties.ts';
import { XmlReader } from './xml-reader.ts';

export interface SlicerPart {
  name: string;
  /** Counted from 1. A part with 0 has that of its object. */
  filament: number;
  /** Modifiers, support blockers and the like are aids. A negative part is cut out of the others when it is sliced. */
  role: 'solid' | 'negative' | 'aid';
  /** For PrusaSlicer: its first and last triangle. */
  readonly first: number;
  readonly last: number;
}

export interface SlicerObject extends SlicerPart {
  /** By the id of the component's object. */
  readonly components: Map<number, SlicerPart>;
  readonly runs: SlicerPart[];
}

export interface SlicerProject {
  /** By the ids of the root part's objects. */
  readonly objects: ReadonlyMap<number, SlicerObject>;
  readonly filaments: readonly (Swatch | undefined)[];
}

const MAX_FILAMENTS = 256;
const MAX_SETTINGS_BYTES = 2 ** 24;

function roleOf(type: string): SlicerPart['role'] {
  return /^negative/i.test(type) ? 'negative' : /modifier|support/i.test(type) ? 'aid' : 'solid';
}

function readPart(xml: XmlReader): SlicerObject {
  xml.reading.spend('nodes', 1);
  const [first, last] = [xml.number('firstid', NONE), xml.number('lastid', NONE)];
  const role = roleOf(xml.text('subtype') ?? '');
  const part: SlicerObject = { name: '', filament: 0, role, first, last, components: new Map(), runs: [] };
  for (const child of xml.children()) {
    const [key, value = ''] = [xml.text('key'), xml.text('value')];
    if (child === 'part') part.components.set(xml.number('id'), readPart(xml));
    else if (child === 'volume') part.runs.push(readPart(xml));
    else if (key === 'name') part.name = value;
    else if (key === 'extruder') part.filament = Number(value) || 0;
    else if (key === 'volume_type') part.role = roleOf(value);
    else if (key === 'modifier' && value === '1' && part.role === 'solid') part.role = 'aid';
  }
  part.runs.sort((a, b) => a.first - b.first);
  return part;
}

function* readObjects(reading: Reading): Steps<Map<number, SlicerObject>> {
  const xml = yield* XmlReader.open(reading);
  const objects = new Map<number, SlicerObject>();
  for (const name of xml.children()) {
    if (xml.endsStep()) yield;
    if (name === 'object') objects.set(xml.number('id'), readPart(xml));
  }
  return objects;
}

/** The settings are JSON or `; key = a;b` lines. An extruder's colour, where it is set, hides its filament's. */
function readFilaments(text: string): (Swatch | undefined)[] {
  const listAfter = (pattern: RegExp) => pattern.exec(text)?.[1].replaceAll('"', '').split(/[;,]/, MAX_FILAMENTS);
  const extruders = listAfter(/^; extruder_colour = (.*)/m) ?? [];
  const filaments = listAfter(/^; filament_colour = (.*)/m) ?? listAfter(/"filament_colour"\s*:\s*\[([^\]]*)/) ?? [];
  return filaments.map((filament, i) => {
    const color = parseHexColor(extruders[i]) ?? parseHexColor(filament);
    return color && { name: `Filament ${i + 1}`, color };
  });
}

/** A project whose settings cannot be read is drawn as a plain 3MF file would be, with a warning. */
export async function readSlicerProject(archive: Archive): Promise<SlicerProject> {
  const { reading } = archive;
  const open = (...names: string[]) => {
    const member = names.map((name) => archive.at(`Metadata/${name}.config`)).find(Boolean);
    return member && archive.open(member);
  };
  try {
    const parts = await open('model_settings', 'Slic3r_PE_model');
    const settings = await open('project_settings', 'Slic3r_PE');
    return {
      objects: parts ? await reading.run(readObjects(new Reading(parts, reading.signal, reading))) : new Map(),
      filaments: settings ? readFilaments(decodeText(settings.bytes.subarray(0, MAX_SETTINGS_BYTES))) : [],
    };
  } catch (error) {
    reading.tolerate('missing-material', error, "the slicer's settings are not used");
    return { objects: new Map(), filaments: [] };
  }
}
