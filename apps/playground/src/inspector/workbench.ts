import type { Entry } from '@tercet/examples/gallery';
import type { Mounted } from '@tercet/view/internal';
import type { ViewDefinition } from 'tercet/view';
import { isEndlessLoop } from '../loops/limits.ts';
import { byId } from '../page/dom.ts';
import { Draft, isShaderFile } from '../project/draft.ts';
import type { Files } from '../project/project.ts';
import { type Mistake, messageOf, mistakeOf } from '../run/mistake.ts';
import { Runner } from '../run/runner.ts';
import { SourcePanel } from './source-panel.ts';

/** Milliseconds after a key press before the code is run. Starting a program again takes longer than a shader. */
const TYPING_DELAY = { shader: 150, script: 600 };

export interface WorkbenchEvents {
  /** The draft has changed. */
  edit(): void;
  /** Edited code is about to show this view. */
  show(definition: ViewDefinition): void;
  /** All the edits are now running. */
  ran(): void;
}

/** Runs the open example's code as the visitor edits it, and shows its mistakes where they are. */
export class Workbench {
  readonly panel = new SourcePanel({ edit: (file, text) => this.#edit(file, text), run: () => this.#runAsAsked() });
  draft = new Draft({});
  readonly #view: Mounted;
  readonly #events: WorkbenchEvents;
  readonly #runner: Runner;
  #entry: Entry | undefined;
  /** What keeps the code from starting, and what went wrong in the last frame. The first is the newer code's. */
  #failures: { start?: unknown; frame?: unknown } = {};
  #marked: Mistake | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #turn = 0;

  constructor(view: Mounted, events: WorkbenchEvents) {
    this.#view = view;
    this.#events = events;
    this.#runner = new Runner(view, events.show);
    view.session.on('error', (frame) => this.#fail({ frame }));
    view.session.on('frame', () => this.#failures.frame !== undefined && this.#fail({ frame: undefined }));
    byId('run').onclick = byId('allow').onclick = () => this.#runAsAsked();
    byId('revert').onclick = () => this.#revert();
    byId('longer').onclick = () => {
      this.draft.limits = this.draft.higherLimits ?? this.draft.limits;
      void this.run();
    };
    // What a program's own timers and promises throw would otherwise reach only the console.
    const report = (error: unknown) => mistakeOf(error, this.draft.files) && this.#fail({ start: error });
    addEventListener('error', ({ error }) => report(error));
    addEventListener('unhandledrejection', ({ reason }) => report(reason));
  }

  openExample(entry: Entry, draft: Draft): void {
    this.#open(entry.id, entry, draft);
  }

  /** Shows code that is there to be read and copied, and is not run. */
  openListing(name: string, files: Files): void {
    this.#open(name, undefined, new Draft(files));
  }

  /** Runs as much of the draft as may be run. Resolves with whether all of it ran, and does not reject. */
  async run(): Promise<boolean> {
    clearTimeout(this.#timer);
    const turn = ++this.#turn;
    if (!this.#entry) return false;
    try {
      this.#fail({ start: undefined });
      await this.#runner.run(this.#entry, this.draft);
      if (turn !== this.#turn || this.draft.isHeldBack) return false;
      this.#events.ran();
      return true;
    } catch (error) {
      if (turn === this.#turn) this.#fail({ start: error });
      return false;
    }
  }

  #open(name: string, entry: Entry | undefined, draft: Draft): void {
    clearTimeout(this.#timer);
    this.#turn++;
    this.#runner.stop();
    [this.#entry, this.draft, this.#marked] = [entry, draft, undefined];
    this.panel.open(name, draft, entry !== undefined);
    this.#fail({ start: undefined, frame: undefined });
    this.#askForConsent();
  }

  #edit(file: string, text: string): void {
    if (text === this.draft.files[file]) return;
    this.draft.edit(file, text);
    this.panel.refresh();
    this.#events.edit();
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.run(), TYPING_DELAY[isShaderFile(file) ? 'shader' : 'script']);
  }

  #runAsAsked(): void {
    this.draft.awaitsConsent = false;
    this.#askForConsent();
    void this.run();
  }

  /** Puts the example's own code back. In the editor this can be undone, so a link's code still needs consent. */
  #revert(): void {
    this.draft.files = this.draft.original;
    this.panel.showFile();
    this.#askForConsent();
    this.#events.edit();
    void this.run();
  }

  #askForConsent(): void {
    const note = 'This link holds edited code, which has not been run. The picture is that of the example.';
    this.#view.notices.messages.set('consent', this.draft.isHeldBack ? note : undefined, 'note');
    this.panel.refresh();
  }

  #fail(change: { start?: unknown; frame?: unknown }): void {
    this.#failures = { ...this.#failures, ...change };
    const { start, frame } = this.#failures;
    const error = start ?? frame;
    const mistake = error === undefined ? undefined : mistakeOf(error, this.draft.files);
    const text = mistake ? `${mistake.file}:${mistake.line}: ${mistake.cause}` : messageOf(error);
    // The view itself shows the errors of frames.
    this.#view.notices.messages.set('code', start === undefined ? undefined : text);
    byId('longer').hidden = !(isEndlessLoop(error, this.draft.limits) && this.draft.higherLimits);
    if (JSON.stringify(mistake) !== JSON.stringify(this.#marked)) this.panel.mark(mistake);
    this.#marked = mistake;
  }
}
