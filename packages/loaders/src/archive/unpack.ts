import { FileError } from '@tercet/files';
import {
  detectFormat,
  extensionOf,
  FORMAT_NAMES,
  isPacking,
  type ModelFormat,
  recognizeFormat,
} from '../model/format.ts';
import { Reading } from '../reading/reading.ts';
import { Archive, type Member } from './archive.ts';
import { gunzip } from './gzip.ts';
import { listTar } from './tar.ts';
import { listZip } from './zip.ts';

/** A model's own file, out of whatever it was packed in. */
export type Unpacked =
  | { readonly format: Exclude<ModelFormat, '3mf'>; readonly reading: Reading }
  | { readonly format: '3mf'; readonly reading: Reading; readonly archive: Archive };

/** Best first: formats with materials before those without, then those that need a peer, then archives. */
const EXTENSIONS = 'glb gltf 3mf obj ply stl off fbx dae 3ds step stp stpz iges igs zae kmz zip tgz tar'.split(' ');

/** What comes with models, and is not worth a look inside. */
const COMPANIONS = /\.(png|jpe?g|webp|gif|bmp|tga|tiff?|dds|ktx2|exr|hdr|psd|mtl|json|txt|md|pdf|html?|xml|rels)$/i;

/** Archives are tried one after another until a model is found, so both their depth and their number are bounded. */
const MAX_DEPTH = 8;
const MAX_TRIED = 64;
const MAX_LISTED = 5;

function listed(members: readonly Member[]): string {
  const names = members.slice(0, MAX_LISTED).map(({ path }) => `"${path}"`);
  return names.join(', ') + (members.length > MAX_LISTED ? ` and ${members.length - MAX_LISTED} more` : '');
}

const isNamedAsModel = ({ path }: Member) => EXTENSIONS.includes(extensionOf(path));

/** The members that may be the model, likeliest first. Of several in one format, the largest comes first. */
function candidatesIn({ members }: Archive): Member[] {
  const rank = (member: Member) =>
    isNamedAsModel(member) ? EXTENSIONS.indexOf(extensionOf(member.path)) : EXTENSIONS.length;
  return members
    .filter(({ path, entry }) => entry.size > 0 && !COMPANIONS.test(path))
    .map((member) => ({ member, rank: rank(member) }))
    .sort((a, b) => a.rank - b.rank || b.member.entry.size - a.member.entry.size)
    .map(({ member }) => member);
}

function is3mf(archive: Archive): boolean {
  const parts = archive.members.filter(({ path }) => extensionOf(path) === 'model');
  return parts.some(({ path }) => /^3d\//i.test(path) || archive.at('_rels/.rels'));
}

/** An archive that is sound, but holds nothing that we read. */
class NoModel extends FileError {}

function noModelIn({ members, reading }: Archive): FileError {
  const { name } = reading.file;
  if (members.length === 0) return new NoModel('empty', name, 'the archive is empty');
  if (/\.usd[ac]?$/i.test(members[0].path)) {
    return new NoModel('unsupported', name, 'is a USDZ scene, which is not supported; export it as GLB');
  }
  return new NoModel('unsupported', name, `holds no ${FORMAT_NAMES} model, only ${listed(members)}`);
}

interface Search {
  /** How many more members may be opened, in all archives together. */
  tries: number;
}

async function findModel(archive: Archive, depth: number, search: Search): Promise<Unpacked> {
  const { reading } = archive;
  if (is3mf(archive)) return { format: '3mf', reading, archive };
  const candidates = candidatesIn(archive);
  for (const [index, member] of candidates.entries()) {
    if (search.tries-- <= 0) break;
    const file = await archive.open(member);
    if (!recognizeFormat(file)) continue;
    try {
      const found = await open(new Reading(file, reading.signal, reading), depth + 1, search, archive);
      const others = candidates.slice(index + 1).filter(isNamedAsModel);
      if (others.length > 0) reading.warn('several-models', `"${member.path}" is drawn, and not ${listed(others)}`);
      return found;
    } catch (error) {
      if (!(error instanceof NoModel)) throw error;
    }
  }
  throw noModelIn(archive);
}

async function open(reading: Reading, depth: number, search: Search, outer?: Archive): Promise<Unpacked> {
  const format = detectFormat(reading);
  if (!isPacking(format)) return { format, reading };
  reading.checkLimit('nestingDepth', depth);
  if (depth > MAX_DEPTH) throw reading.fault('limit', `archives are nested more than ${MAX_DEPTH} deep`);
  if (format === 'gzip') {
    const file = { ...reading.file, bytes: await gunzip(reading) };
    return open(new Reading(file, reading.signal, reading), depth + 1, search, outer);
  }
  const entries = format === 'zip' ? listZip(reading) : listTar(reading);
  return findModel(new Archive(entries, reading, outer), depth, search);
}

/** Finds the model in a ZIP, tar or gzip file, through any archives inside it. Nothing is written to the disk. */
export function unpack(reading: Reading): Promise<Unpacked> {
  return open(reading, 1, { tries: MAX_TRIED });
}
