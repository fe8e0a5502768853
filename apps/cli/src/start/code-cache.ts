/**
 * Keeps V8's bytecode for the command's scripts in a folder inside the installation, as Python keeps `__pycache__`.
 * Whatever goes wrong, such as a folder that is read-only, the scripts are simply compiled again.
 */

/** V8 trusts what it is given, so each file ends with a checksum of the script and of the bytecode. */
const CHECKSUM_BYTES = 4;

export class CodeCache {
  // An `import` of a built-in module would load all that it exports, which takes longer than the cache saves on a script.
  readonly #fs = process.getBuiltinModule('node:fs');
  readonly #folder: string;

  constructor(folder: string) {
    this.#folder = folder;
  }

  #pathOf(name: string): string {
    return `${this.#folder}/${name}.${process.version}-${process.arch}`;
  }

  #checksum(source: Uint8Array, bytecode: Uint8Array): number {
    const { crc32 } = process.getBuiltinModule('node:zlib');
    return crc32(bytecode, crc32(source));
  }

  read(name: string, source: Uint8Array): Uint8Array | undefined {
    try {
      const file = this.#fs.readFileSync(this.#pathOf(name));
      const bytecode = file.subarray(0, -CHECKSUM_BYTES);
      return file.readUInt32LE(bytecode.length) === this.#checksum(source, bytecode) ? bytecode : undefined;
    } catch {
      return undefined;
    }
  }

  /** The file is replaced in one step, so other processes see the old one or the new. */
  write(name: string, source: Uint8Array, makeBytecode: () => Uint8Array): void {
    const temporary = `${this.#pathOf(name)}.${process.pid}.tmp`;
    try {
      this.#fs.mkdirSync(this.#folder, { recursive: true });
      this.#fs.writeFileSync(temporary, '');
    } catch {
      return;
    }
    try {
      const [bytecode, checksum] = [makeBytecode(), Buffer.alloc(CHECKSUM_BYTES)];
      checksum.writeUInt32LE(this.#checksum(source, bytecode));
      this.#fs.writeFileSync(temporary, Buffer.concat([bytecode, checksum]));
      this.#fs.renameSync(temporary, this.#pathOf(name));
    } catch {
      this.#fs.rmSync(temporary, { force: true });
    }
  }
}
