/** How a pass is divided among threads, and the most memory that it can need. */
import { RenderError } from '@tercet/commands';
import { ENTRY, MAX_BIN_ENTRIES, MAX_JOB_TRIANGLES, MAX_POLYGON, TILE_SIZE } from '../../layout/records.ts';

export const MIN_JOB_TRIANGLES = 256;
/** Enough jobs that no thread waits long for the last one to finish. */
const JOBS_PER_THREAD = 8;
const MAX_PASS_TRIANGLES = 2 ** 31;
/** Bytes that all arenas hold before a wave is drawn, so that memory does not grow with the scene. */
const WAVE_BYTES = 48 * 2 ** 20;
/** A pass whose tiles would need more than this between waves is drawn in bands. */
const MAX_TILE_STORE_BYTES = 256 * 2 ** 20;

export interface PassSize {
  readonly width: number;
  readonly height: number;
  /** Those of all the attachments. */
  readonly tileBytes: number;
}

export interface PassPlan {
  readonly jobTriangles: number;
  readonly jobCount: number;
  readonly tilesAcross: number;
  readonly tileBytes: number;
  /** Rows of tiles in a band, and the number of bands. */
  readonly bandRows: number;
  readonly bands: number;
}

export const arenaLimit = (threads: number): number => Math.floor(WAVE_BYTES / threads / 64) * 64;

export function planPass({ width, height, tileBytes }: PassSize, triangles: number, threads: number): PassPlan {
  if (triangles > MAX_PASS_TRIANGLES) {
    throw new RenderError('limit-exceeded', `A pass has ${triangles} triangles. Keep it within ${MAX_PASS_TRIANGLES}.`);
  }
  const share = Math.ceil(triangles / (threads * JOBS_PER_THREAD));
  const jobTriangles = Math.min(Math.max(share, Math.min(MIN_JOB_TRIANGLES, triangles), 1), MAX_JOB_TRIANGLES);
  const jobCount = Math.ceil(triangles / jobTriangles);
  const [tilesAcross, rows] = [width, height].map((side) => Math.ceil(side / TILE_SIZE));
  const rowsStored = Math.floor(MAX_TILE_STORE_BYTES / (tilesAcross * tileBytes)) || 1;
  const bandRows = jobCount > threads ? Math.min(rowsStored, rows) : rows;
  const bands = Math.ceil(rows / bandRows);
  return { jobTriangles, jobCount, tilesAcross, tileBytes, bandRows, bands };
}

/**
 * The bytes needed in the worst case, where every triangle is clipped by every plane and touches every tile. Few of
 * those pages are ever used, so they cost no real memory.
 */
export function memoryOf(plan: PassPlan, vertexBytes: number, threads: number): { arena: number; tileStore: number } {
  const { jobTriangles, jobCount } = plan;
  const tiles = plan.tilesAcross * plan.bandRows;
  const entries = Math.min(jobTriangles * (MAX_POLYGON - 2) * tiles, MAX_BIN_ENTRIES);
  const job = (jobTriangles * (3 + MAX_POLYGON) + 4) * vertexBytes + entries * ENTRY.bytes + 4 * tiles + 64;
  const limit = arenaLimit(threads);
  const mayTakeWaves = jobCount > threads && (jobCount - 1) * job > threads * limit;
  return { arena: Math.min(jobCount * job, limit + job), tileStore: mayTakeWaves ? tiles * plan.tileBytes : 0 };
}
