import { buildMips, type PendingRows, srgbMipTables, suitsMipKernel } from '@tercet/image/internal';
import { LINEAR_SHORTS, linearTable } from '../formats/srgb.ts';
import type { Engine } from '../host/engine.ts';
import { SURFACE } from '../layout/records.ts';
import type { CpuTexture } from './cpu-texture.ts';
import { MipChain } from './mip-chain.ts';
import { BAND_SHIFT, MIP_JOB, MIP_LEVEL, MIP_TABLES, mipKernel } from './mip-kernel.ts';

const bandCountOf = ({ handle }: CpuTexture) => Math.max(1, handle.height >> BAND_SHIFT);

/** Has the engine's threads decode images and make mip levels, while the calling thread goes on to the next texture or pipeline. */
export class MipMaker {
  readonly #engine: Engine;
  /** The address of `MIP_TABLES`, once it is needed. */
  #tables = 0;
  /** The first of the `MIP_JOB`s that have not been launched, and their bands. One launch takes them all. */
  #waiting = 0;
  #waitingBands = 0;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  /** As `MipWriter` describes it. */
  write(texture: CpuTexture, data: Uint8Array | PendingRows): boolean {
    const { heap, queue } = this.#engine;
    const { width, height, format } = texture.handle;
    if (!suitsMipKernel(width, height) || !queue.hasRun(texture.ticket)) return false;
    const encoded = texture.format === LINEAR_SHORTS ? new MipChain(heap, texture.levels, 4) : texture;
    const job = this.#addJob(texture, encoded, format === 'rgba8unorm-srgb');
    const { origin, pitchBytes } = encoded.surface(0);
    if ('program' in data) {
      const decoding = { program: data.program, origin, pitchBytes, status: job + MIP_JOB.isDecoded };
      this.#engine.pool.decode(decoding, this.#slot, job);
    } else {
      for (let y = 0; y < height; y++) {
        heap.bytes.set(data.subarray(4 * width * y, 4 * width * (y + 1)), origin + y * pitchBytes);
      }
      heap.write(job, MIP_JOB, { next: this.#waiting });
      this.#waiting = job;
      this.#waitingBands += bandCountOf(texture);
      queue.add(() => this.#launch());
    }
    texture.ticket = queue.add(() => {
      if ('program' in data) {
        data.isSound = heap.bytes[job + MIP_JOB.isDecoded] === 1;
        if (heap.bytes[job + MIP_JOB.hasAlpha]) this.#weighByAlpha(texture, encoded);
      }
      heap.free(job);
      if (encoded !== texture) heap.free(encoded.address);
    });
    return true;
  }

  /** Most images with an alpha channel are opaque, so the threads take them to be. This makes the levels of the rest again. */
  #weighByAlpha(texture: CpuTexture, encoded: MipChain): void {
    const { width, height } = texture.handle;
    const image = { width, height, data: new Uint8Array(4 * width * height) };
    encoded.read(image.data);
    const levels = buildMips(image, { srgb: true, alphaWeighted: true, transient: true });
    for (let level = 1; level < texture.levels.length; level++) {
      texture.write(this.#engine.table, level, { x: 0, y: 0, ...levels[level] }, levels[level].data);
    }
  }

  get #slot(): number {
    return this.#engine.table.fixed(mipKernel, 0, ['makeMips'])[0];
  }

  #addJob(texture: CpuTexture, encoded: MipChain, isSrgb: boolean): number {
    const { heap } = this.#engine;
    const [tables, levelCount] = [isSrgb ? this.#srgbTables() : 0, texture.levels.length];
    const bandLevels = Math.min(levelCount, BAND_SHIFT + 1);
    const job = heap.allocateZeros(MIP_JOB.bytes, 'mip levels');
    heap.write(job, MIP_JOB, { tables, levelCount, bandLevels, bandCount: bandCountOf(texture) });
    for (let level = 0; level < levelCount; level++) {
      const address = job + MIP_JOB.levels + level * MIP_LEVEL.bytes;
      heap.write(address + MIP_LEVEL.encoded, SURFACE, encoded.surface(level));
      heap.write(address + MIP_LEVEL.stored, SURFACE, texture.surface(level));
    }
    return job;
  }

  #srgbTables(): number {
    if (this.#tables) return this.#tables;
    const [{ heap }, { toLinear, toSrgb }] = [this.#engine, srgbMipTables()];
    this.#tables = heap.allocate(MIP_TABLES.bytes, 'mip levels');
    heap.bytes.set(new Uint8Array(toLinear.buffer), this.#tables + MIP_TABLES.toLinear);
    heap.bytes.set(toSrgb, this.#tables + MIP_TABLES.toSrgb);
    linearTable(heap.bytes.buffer);
    return this.#tables;
  }

  #launch(): void {
    const [{ pool }, job, bands] = [this.#engine, this.#waiting, this.#waitingBands];
    this.#waiting = this.#waitingBands = 0;
    if (job) pool.run(this.#slot, job, Math.min(pool.size, bands));
  }
}
