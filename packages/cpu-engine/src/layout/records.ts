/**
 * The records that the host and the kernels share. Fields are 32-bit integers or addresses unless a comment says
 * otherwise.
 */
import { record } from '../wasm/record.ts';

/** Pixels on a side of a tile: the part of a target that one thread draws, in its own cache. */
export const TILE_SIZE = 64;
export const TILE_SHIFT = Math.log2(TILE_SIZE);
export const TILE_QUADS = (TILE_SIZE / 2) ** 2;

/** Positions are whole sixteenths of a pixel, measured from the centre of the top left pixel. */
export const SUBPIXEL_BITS = 4;
export const SUBPIXELS = 1 << SUBPIXEL_BITS;

/** WebGPU's standard positions, in sixteenths from the pixel's centre. */
export const SAMPLE_POSITIONS: Readonly<Record<1 | 4, readonly (readonly [number, number])[]>> = {
  1: [[0, 0]],
  4: [
    [-2, -6],
    [6, -2],
    [-6, 2],
    [2, 6],
  ],
};
/** The farthest that a sample is from the centre along an axis. */
export const SAMPLE_REACH = { 1: 0, 4: 6 } as const;

/** Triangles within this many pixels of the target need no clipping, and their edge functions still fit in 32 bits. */
export const GUARD_BAND = 6000;
export const MAX_TARGET_SIZE = 16384;

/** A job is a run of triangles that one thread takes from vertices to bins. */
export const MAX_JOB_TRIANGLES = 4096;
/** Six planes cut a triangle into a polygon of up to this many corners. */
export const MAX_POLYGON = 9;
export const MAX_CLIPPED_TRIANGLES = MAX_JOB_TRIANGLES * (MAX_POLYGON - 2);
/**
 * A job with more bin entries than this is not binned. Each tile that it may touch then looks at all of its triangles.
 */
export const MAX_BIN_ENTRIES = 1 << 18;
export const VERTEX_CACHE_SLOTS = 4096;

/** Triangles and quads that wait to be shaded. The more that wait, the more hidden ones are found. */
export const MAX_WAITING_TRIANGLES = 4096;
export const MAX_WAITING_QUADS = 12288;

const CACHE_LINE = 64;
/** Kernels work on four elements at a time, and may pass the end of a list by that much. */
const list = (count: number, bytes = 4) => (count + 4) * bytes;
const MAX_JOB_VERTICES = 3 * MAX_JOB_TRIANGLES;

/** The record at address 0. It holds the counters with which threads share out work, and a table that they all read. */
export const CONTROL = record({
  unused: CACHE_LINE,
  arrived: CACHE_LINE,
  barriersPassed: CACHE_LINE,
  nextJob: CACHE_LINE,
  nextTile: CACHE_LINE,
  /** Threads that have not finished the frame. */
  working: CACHE_LINE,
  /** A short for each sRGB byte: its linear light. */
  linear: 256 * 2,
});

export const FRAME = record({
  threads: 4,
  passes: 4,
  passesEnd: 4,
  /** A `JOB` for each job of the largest pass. */
  jobs: 4,
  /**
   * The start of the threads' workspaces. Each has `workspaceBytes`: first for shaders' tables, then for the thread's
   * arena, which holds shaded vertices and bins.
   */
  workspaces: 4,
  workspaceBytes: 4,
  scratchBytes: 4,
  /** A thread whose arena holds this many bytes takes no more jobs until the tiles have drawn them. */
  arenaLimit: 4,
  /** Where tiles keep their colour and depth between waves, if the arenas fill up and a pass takes more than one. */
  tileStore: 4,
});

/** One horizontal band of a pass. Most passes have a single band, which covers the whole target. */
export const PASS = record({
  draws: 4,
  drawCount: 4,
  triangles: 4,
  jobTriangles: 4,
  jobCount: 4,
  /** The band's first and last rows of pixels. */
  top: 4,
  bottom: 4,
  tilesAcross: 4,
  tileCount: 4,
  /** Bytes of a tile's colour, and of colour and depth. */
  colorBytes: 4,
  tileBytes: 4,
  sampleReach: 4,
  /** A `SURFACE`. */
  target: 32,
  /** Whether `clear` holds a texel. */
  clears: 4,
  beginSlot: 4,
  endSlot: 4,
  clear: 16,
  /** Floats for x and y: from device coordinates to subpixels, and the guard band in device coordinates. */
  scale: 8,
  offset: 8,
  guard: 8,
  /** Four floats each. Inside, their dot product with a clip position is not negative. */
  planes: 6 * 16,
});

/** One level of a texture. */
export const SURFACE = record({ origin: 4, pitchBytes: 4, texelBytes: 4, width: 4, height: 4 });

export const DRAW = record({
  /** Counted over all the draws and instances of the pass. */
  firstTriangle: 4,
  endTriangle: 4,
  instanceTriangles: 4,
  /** The address of the first index, or the first vertex if `indexBytes` is 0. */
  first: 4,
  indexBytes: 4,
  /** Slots of the function table. */
  vertexSlot: 4,
  rasterSlot: 4,
  shadeSlot: 4,
  /** The size of a `VERTEX` with its varyings, and the offset of the first flat varying. */
  vertexBytes: 4,
  flatOffset: 4,
  /** Masks: whether triangles that turn this way on the screen are kept. */
  keepsClockwise: 4,
  keepsCounterclockwise: 4,
  /** 1 if its colour replaces what is there wherever it passes the depth test. */
  opaque: 4,
  /** The first and last pixels that may be drawn, as x and y. */
  low: 8,
  high: 8,
  buffers: 8 * 4,
  uniforms: 8 * 4,
  textures: 16 * 4,
});

/** Subpixels x and y, then floats for depth and 1/w. Varyings follow. */
export const VERTEX = record({ x: 4, y: 4, z: 4, inverseW: 4 });

/** A triangle in a bin. */
export const ENTRY = record({ vertices: 12, draw: 4 });

/** A job's triangles, sorted into the rectangle of tiles that they touch. */
export const JOB = record({
  left: 4,
  top: 4,
  across: 4,
  down: 4,
  /** The address of each bin's first entry, then that of the end. */
  bins: 4,
  /** 4, or 0 if all its tiles share the first bin. */
  binStep: 4,
});

/** What shading needs of four triangles, with a lane for each. Planes are floats, per subpixel. */
export const SETUP = record({
  vertices: 3 * 16,
  draw: 16,
  /** The first vertex, from the tile's first pixel. */
  origin: 2 * 16,
  /** Gradients of the second and third vertices' weights over w. */
  weights: 4 * 16,
  /** 1/w at the first vertex, and its gradient. */
  inverseW: 3 * 16,
  /** Depth at the tile's first pixel, and its gradient. */
  depth: 3 * 16,
  /** A lane mask that is set for triangles that turn clockwise. */
  clockwise: 16,
});

/** What only the rasteriser needs of the same four triangles. */
export const EDGES = record({
  /** For each edge, the gradient of its function in x and in y, and both as two shorts. */
  a: 3 * 16,
  b: 3 * 16,
  ab: 3 * 16,
  /** For each sample and edge, the function at the tile's first pixel. It is negative outside. */
  c: 12 * 16,
  /** For each sample, the depth there. */
  depth: 4 * 16,
  /** The subpixel positions of the first and last quads of the bounding box, as x and y. */
  low: 2 * 16,
  high: 2 * 16,
});

/** A quad of 2×2 pixels that waits to be shaded. */
export const QUAD = record({
  /** The address of its triangle's lane in a `SETUP`. */
  triangle: 4,
  /** A short: four bits for each sample. */
  coverage: 2,
  /**
   * 16 bits: 32 times the quad's index in the tile, which equals x + 32·y in subpixels, plus its draw's `opaque` in the
   * lowest bit.
   */
  place: 2,
});
export const QUAD_BYTES = 8;

/** Bytes from one to the next of the three lists in `corners`, and of the four in `clipPositions`. */
export const CORNER_PITCH = list(MAX_CLIPPED_TRIANGLES);
export const POSITION_PITCH = list(MAX_JOB_VERTICES);

/** Each thread's own working memory. */
export const THREAD = record({
  index: 4,
  pass: 4,
  /** How far the arena, which holds a wave's vertices and bins, is filled. */
  cursor: 4,
  /** Where shaders keep tables. */
  scratch: 4,
  /** How many triangles of this job have passed culling. */
  survivorCount: 4,
  /** The tile's first pixel as x and y, and its buffers. */
  tile: 8,
  color: 4,
  depth: 4,
  /** The ends of the lists that wait, and whether any of the quads is opaque. */
  setupsEnd: 4,
  quadsEnd: 4,
  anyOpaque: 4,
  /** For each lane, the least x and y and then the greatest x and y of the tiles that those triangles touch. */
  tileBounds: 4 * 16,
  /** For each lane, how many bin entries those triangles need, as a float. */
  entryCount: 16,

  vertexCache: VERTEX_CACHE_SLOTS * 4,
  /** For each vertex to shade. */
  vertexIndices: list(MAX_JOB_VERTICES),
  instanceIndices: list(MAX_JOB_VERTICES),
  clipPositions: 4 * POSITION_PITCH,
  outcodes: list(MAX_JOB_VERTICES),
  /** For each triangle, which of those vertices it uses: before clipping, and after. */
  corners: 3 * CORNER_PITCH,
  clippedCorners: 3 * CORNER_PITCH,
  polygons: 2 * list(MAX_POLYGON, 32),
  /** An `ENTRY` for each survivor, and its first and last tiles as four bytes. */
  survivors: list(MAX_CLIPPED_TRIANGLES, ENTRY.bytes),
  survivorTiles: list(MAX_CLIPPED_TRIANGLES),

  edges: EDGES.bytes,
  /** For each row of quads, the first and last x. */
  spanLows: list(TILE_SIZE / 2),
  spanHighs: list(TILE_SIZE / 2),
  /** A `SETUP` of zeros. It belongs to no draw, so a quad that points to it marks the end of a list. */
  noSetup: SETUP.bytes,
  setups: (MAX_WAITING_TRIANGLES / 4) * SETUP.bytes,
  quads: list(MAX_WAITING_QUADS, QUAD_BYTES),
  /** A short for each quad of the tile: the samples that later opaque quads cover. */
  hidden: TILE_QUADS * 2,
  /** Colour as up to four planes, and depth, for up to four samples. */
  tileBuffers: TILE_QUADS * 4 * 5 * 16,
});

/** Slots of the function table that are always the same. */
export const SLOT = { drawFrame: 0, shadeQuads: 1, repeatBorder: 2, firstFree: 3 } as const;
