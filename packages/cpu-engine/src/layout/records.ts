/**
 * The records that the host and the kernels share. Fields are 32-bit integers or addresses unless a comment says
 * otherwise.
 */
import { record } from '@tercet/wasm/internal';

/** Pixels on a side of a tile: the part of a target that one thread draws, in its own cache. */
export const TILE_SIZE = 64;
export const TILE_SHIFT = Math.log2(TILE_SIZE);
export const TILE_QUADS = (TILE_SIZE / 2) ** 2;

/** A plane of a tile has a word for each sample of each pixel. This is its size with one sample. */
export const PLANE_BYTES = TILE_QUADS * 16;

/** Positions are whole sixteenths of a pixel, measured from the centre of the top left pixel. */
export const SUBPIXEL_BITS = 4;
export const SUBPIXELS = 1 << SUBPIXEL_BITS;
/** Vertices snap to subpixels, or to a finer grid with this many bits. */
export const FINE_GRID_BITS = 8;

export type SampleCount = 1 | 4;

/** WebGPU's standard positions, in sixteenths from the pixel's centre. */
export const SAMPLE_POSITIONS: Readonly<Record<SampleCount, readonly (readonly [number, number])[]>> = {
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

/** The same in steps of a grid. On the fine one it has one more, by which a long edge may be off. */
export const sampleReachOn = (gridBits: number, samples: SampleCount): number =>
  gridBits > SUBPIXEL_BITS ? (SAMPLE_REACH[samples] << (gridBits - SUBPIXEL_BITS)) + 1 : SAMPLE_REACH[samples];

/** Triangles within this many pixels of the viewport need no clipping, and their edge functions still fit in 32 bits. */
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
  /** For each mask of four lanes, two shuffles: to pack those lanes, and to unpack them. */
  packing: 16 * 32,
  /** Stands in for a vertex buffer that is too short to hold one element. */
  zeros: 2048 + 16,
});

export const FRAME = record({
  threads: 4,
  passes: 4,
  passesEnd: 4,
  /** A `JOB` for each job of the largest pass. */
  jobs: 4,
  /**
   * The start of the threads' workspaces. Each has `workspaceBytes`: first for shaders' tables, then for a tile, and
   * then for the thread's arena, which holds shaded vertices and bins.
   */
  workspaces: 4,
  workspaceBytes: 4,
  tileOffset: 4,
  arenaOffset: 4,
  /** A thread whose arena holds this many bytes takes no more jobs until the tiles have drawn them. */
  arenaLimit: 4,
  /** Where tiles keep their attachments between waves, if the arenas fill up and a pass takes more than one. */
  tileStore: 4,
});

/** One horizontal band of a pass. Most passes have a single band, which covers the whole target. */
export const PASS = record({
  draws: 4,
  drawCount: 4,
  triangles: 4,
  jobTriangles: 4,
  jobCount: 4,
  width: 4,
  /** The band's first and last rows of pixels. */
  top: 4,
  bottom: 4,
  tilesAcross: 4,
  tileCount: 4,
  /** Bytes of a tile's colours, and of those with its depth and stencil. */
  colorBytes: 4,
  tileBytes: 4,
  /** Of the grid that vertices snap to. */
  gridBits: 4,
  sampleReach: 4,
  /** The first `STEP` of each list that `TileSteps` describes. Each list ends where the next begins. */
  open: 4,
  close: 4,
  untouched: 4,
  finish: 4,
  stepsEnd: 4,
});

/** One level of a texture. */
export const SURFACE = record({ origin: 4, pitchBytes: 4, texelBytes: 4, width: 4, height: 4 });

/** One thing that is done with an attachment, such as to clear it, by a kernel that takes `(step, thread)`. */
export const STEP = record({
  surface: SURFACE.bytes,
  /** The channels that it clears to: floats, or integers for an integer format. */
  clear: 16,
  slot: 4,
  /** Where the attachment starts in a tile. */
  offset: 4,
  /** From one sample of the surface to the next. */
  sampleBytes: 4,
});

/** What a run of draws shares. All of it is floats, but for the last two fields. */
export const STATE = record({
  /** For x, y and z: from device coordinates to steps of the grid, and to depth. */
  scale: 12,
  offset: 12,
  /** What needs no clipping, in device coordinates: the greatest x, y and z, and the least z. */
  guard: 16,
  /** The same as six planes. Inside, their dot product with a clip position is not negative. */
  planes: 6 * 16,
  blendConstant: 16,
  /** The least and greatest depths. */
  depthRange: 8,
  stencilReference: 4,
  /** The address of the open occlusion query. */
  query: 4,
});

const MAX_VERTEX_BUFFERS = 8;

/** Until they have been clipped, points and lines count as triangles. */
export const DRAW = record({
  /** Slots of the function table, in the order in which they are called. */
  listSlot: 4,
  vertexSlot: 4,
  clipSlot: 4,
  rasterSlot: 4,
  shadeSlot: 4,
  /** The size of a `VERTEX` with its varyings, and the offset of the first flat varying. */
  vertexBytes: 4,
  flatOffset: 4,
  /** Masks: whether triangles that turn this way on the screen are kept. */
  keepsClockwise: 4,
  keepsCounterclockwise: 4,
  /** 1 if its colours replace what is there wherever it passes the tests. Up to here, the pipeline decides the fields. */
  opaque: 4,
  /** Counted over all the draws and instances of the pass. */
  firstTriangle: 4,
  endTriangle: 4,
  instanceTriangles: 4,
  /** The address of the first index, or the first vertex if `indexBytes` is 0. */
  first: 4,
  indexBytes: 4,
  baseVertex: 4,
  firstInstance: 4,
  /** The addresses of a `STATE`, and of the table of bindings that its shaders read. */
  state: 4,
  table: 4,
  /** The first and last pixels that may be drawn, as x and y. */
  low: 8,
  high: 8,
  /** For each vertex buffer, its address and the index of its last whole element. */
  buffers: MAX_VERTEX_BUFFERS * 4,
  lastElements: MAX_VERTEX_BUFFERS * 4,
});

/** Steps of the grid in x and y, then floats for depth and 1/w. Varyings follow. */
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
  /** A word that nothing reads, for stores that are to have no effect. */
  ignored: 4,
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
  /** The last four triangles pass the limit by this much if they list every sample of the tile on its own. */
  quads: list(MAX_WAITING_QUADS + 12 * TILE_QUADS, QUAD_BYTES),
  /** A short for each quad of the tile: the samples that later opaque quads cover. */
  hidden: TILE_QUADS * 2,
});

/** Slots of the function table that are always the same. */
export const SLOT = {
  drawFrame: 0,
  shadeQuads: 1,
  repeatBorder: 2,
  listVertices: 3,
  clipTriangles: 4,
  firstFree: 5,
} as const;
