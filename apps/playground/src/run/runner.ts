import { type Entry, fileOf, loadView, shaderView } from '@tercet/examples/gallery';
import { type Mounted, openSource, viewOf } from '@tercet/view/internal';
import type { ViewDefinition } from 'tercet/view';
import { LoopWatch } from '../loops/loop-watch.ts';
import type { Draft } from '../project/draft.ts';
import { ShaderIntake } from './shader-intake.ts';

/** Puts an edited example in a view. The last picture stays until the new code has made one. */
export class Runner {
  readonly #view: Mounted;
  readonly #onShow: (definition: ViewDefinition) => void;
  readonly #loops = new LoopWatch();
  /** These end the program whose view is showing, and the one that was started last. They may be the same. */
  #shown: AbortController | undefined;
  #latest: AbortController | undefined;

  constructor(view: Mounted, onShow: (definition: ViewDefinition) => void) {
    this.#view = view;
    this.#onShow = onShow;
  }

  /** Rejects with the code's error, unless a later run has begun by then. */
  async run(entry: Entry, draft: Draft): Promise<void> {
    if (this.#latest !== this.#shown) this.#latest?.abort();
    const program = new AbortController();
    const { signal } = program;
    this.#latest = program;
    const { limits } = draft;
    const shaders = new ShaderIntake(draft);
    const show = async (definition: ViewDefinition) => {
      const source = await openSource(definition);
      signal.throwIfAborted();
      this.#loops.watch(source, limits, shaders.guardedFiles);
      if (this.#shown !== program) this.#shown?.abort();
      this.#shown = program;
      this.#onShow(definition);
      this.#view.session.open(source);
      const view = viewOf(this.#view, undefined, () => program.abort());
      // A program's listeners go with it.
      const on: typeof view.on = (name, listener) => view.on(name, (event) => signal.aborted || listener(event));
      return Object.assign(view, { on });
    };
    try {
      if (draft.hasEditedScripts && !draft.awaitsConsent) {
        const { runProgram } = await import('./run-program.ts');
        await runProgram(draft, { shaders, signal, show });
      } else if (entry.shader === undefined) await show(await loadView(entry));
      else await show(shaders.make(draft.files[fileOf(entry)], (wgsl) => shaderView(wgsl, fileOf(entry))));
    } catch (error) {
      if (this.#latest === program) throw error;
    }
  }

  /** Ends the visitor's programs. */
  stop(): void {
    this.#shown?.abort();
    this.#latest?.abort();
    this.#shown = this.#latest = undefined;
  }
}
