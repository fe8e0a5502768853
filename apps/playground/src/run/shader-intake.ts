import { guardShader } from '../loops/guard-shader.ts';
import { lineAt } from '../loops/wgsl-text.ts';
import type { Draft } from '../project/draft.ts';

/** All WGSL of the visitor's passes through here on its way to Tercet, and gets a loop guard. */
export class ShaderIntake {
  /** The files of the shaders that had a loop. That of a shader which a script has put together is unknown. */
  readonly guardedFiles = new Set<string | undefined>();
  readonly #files: Draft['files'];
  readonly #limits: Draft['limits'];

  constructor({ files, limits }: Draft) {
    this.#files = files;
    this.#limits = limits;
  }

  /**
   * Makes something from a shader. It is made from the plain text first, so that errors quote what the visitor wrote.
   * A shader that stands in a script gets that file's name and line numbers.
   */
  make<Made>(wgsl: string, make: (wgsl: string, file: string | undefined) => Made): Made {
    const [file, text] = Object.entries(this.#files).find(([, text]) => text.includes(wgsl)) ?? [];
    const placed = '\n'.repeat(text ? lineAt(text, text.indexOf(wgsl)) - 1 : 0) + wgsl;
    const plain = make(placed, file);
    const guarded = guardShader(placed, this.#limits);
    if (guarded === placed) return plain;
    this.guardedFiles.add(file);
    return make(guarded, file);
  }
}
