/**
 * How a WGSL function is run on many inputs at once. Each pixel of a tile is a lane with inputs of its own, so the
 * four pixels of a quad diverge. A pixel holds two words of the result as 16-bit halves, which floats carry exactly,
 * and the tile is repeated down the target until all words are out.
 *
 * The CPU backend has other code for values that a whole draw shares. So each lane can also be run alone, in a draw of its
 * own to one column on the right of the tiles, with its number in a uniform.
 */
import { UNIFORM_ALIGNMENT } from '@tercet/commands';
import { type Job, UNTOUCHED } from './job.ts';

export const TILE_WIDTH = 16;
export const TILE_HEIGHT = 8;
export const LANES = TILE_WIDTH * TILE_HEIGHT;

export interface LaneProgram extends Pick<Job, 'textures' | 'samplers'> {
  /**
   * Declares `fn run(lane: u32, at: vec2f) -> array<u32, words>`, where `at` is the pixel's centre in its tile.
   * Each lane's inputs start a new row of `inputs`, an array of `vec4u`.
   */
  readonly source: string;
  readonly words: number;
  readonly inputs: readonly (readonly number[])[];
  readonly alsoAlone?: boolean;
}

export const rowsPerLane = (words: number): number => Math.ceil(words / 4) || 1;

function wrap({ source, words, inputs, alsoAlone }: LaneProgram): string {
  const together = `words = run(y % ${TILE_HEIGHT} * ${TILE_WIDTH} + x, vec2f(position.x, f32(y % ${TILE_HEIGHT}) + 0.5)); pair = y / ${TILE_HEIGHT};`;
  return `${source}
@group(0) @binding(0) var<uniform> inputs: array<vec4u, ${LANES * rowsPerLane(inputs[0].length)}>;
@group(0) @binding(1) var<uniform> alone: u32;
@vertex fn cover(@builtin(vertex_index) i: u32) -> @builtin(position) vec4f {
  return vec4f(f32(i & 1) * 4 - 1, f32(i & 2) * 2 - 1, 0, 1);
}
@fragment fn paint(@builtin(position) position: vec4f) -> @location(0) vec4f {
  let x = u32(position.x); let y = u32(position.y);
  var words: array<u32, ${words}>; var pair = y;
  ${alsoAlone ? `if alone < ${LANES} { words = run(alone, vec2f()); } else { ${together} }` : together}
  let first = words[2 * pair]; let second = words[min(2 * pair + 1, ${words - 1})];
  return vec4f(vec4u(first & 0xffff, first >> 16, second & 0xffff, second >> 16));
}`;
}

export function laneJob(program: LaneProgram): Job {
  const { inputs, alsoAlone, textures, samplers } = program;
  const pairs = Math.ceil(program.words / 2);
  const stride = 4 * rowsPerLane(inputs[0].length);
  const numberAt = (lane: number): number => 4 * stride * LANES + lane * UNIFORM_ALIGNMENT;
  const uniforms = new Uint32Array(numberAt(alsoAlone ? LANES + 1 : 1) / 4);
  const tiles = { x: 0, y: 0, width: TILE_WIDTH, height: pairs * TILE_HEIGHT };
  // A uniform that the program declares itself sees the bytes of `inputs`.
  const own = program.source.match(/var<uniform>/g)?.map(() => 0) ?? [];
  const draws = [{ uniformOffsets: [...own, 0, numberAt(0)], scissor: tiles }];
  uniforms[numberAt(0) / 4] = LANES;
  inputs.forEach((words, lane) => {
    uniforms.set(words, lane * stride);
    if (!alsoAlone) return;
    uniforms[numberAt(lane + 1) / 4] = lane;
    draws.push({
      uniformOffsets: [...own, 0, numberAt(lane + 1)],
      scissor: { x: TILE_WIDTH + lane, y: 0, width: 1, height: pairs },
    });
  });
  const width = TILE_WIDTH + (alsoAlone ? LANES : 0);
  return { source: wrap(program), width, height: tiles.height, uniforms, draws, textures, samplers };
}

/** For each lane its words, or nothing if it was discarded. The lanes that ran alone follow. */
export function laneResults({ words, alsoAlone }: LaneProgram, pixels: Float32Array): (number[] | undefined)[] {
  const width = TILE_WIDTH + (alsoAlone ? LANES : 0);
  return Array.from({ length: alsoAlone ? 2 * LANES : LANES }, (_, lane) => {
    const result = Array.from({ length: words }, (_, word) => {
      const pair = word >> 1;
      const [x, y] =
        lane < LANES
          ? [lane % TILE_WIDTH, pair * TILE_HEIGHT + Math.floor(lane / TILE_WIDTH)]
          : [TILE_WIDTH + lane - LANES, pair];
      const at = 4 * (y * width + x) + 2 * (word & 1);
      return pixels[at] === UNTOUCHED ? UNTOUCHED : pixels[at] + 65536 * pixels[at + 1];
    });
    return result.every((word) => word === UNTOUCHED) ? undefined : result;
  });
}

const bits = new DataView(new ArrayBuffer(4));

export function floatToBits(value: number): number {
  bits.setFloat32(0, value);
  return bits.getUint32(0);
}

export function bitsToFloat(word: number): number {
  bits.setUint32(0, word);
  return bits.getFloat32(0);
}
