import { messageOf, printable } from '@tercet/files/internal';
import { createImage, type Pixmap, stitch, TerminalScreen } from '@tercet/image';
import { drag, keyBindings, pressKey, Session, shareOf, zoomSteps } from '@tercet/view/internal';
import type { TerminalFlags } from '../flags.ts';
import { follower, type Live } from '../live/live.ts';
import { untilSignal } from '../live/signals.ts';
import { colorsOf, fitImage } from './cells.ts';
import type { Mouse } from './input.ts';
import { PARAMETER_KEYS, ParameterLine } from './parameter-line.ts';
import { savePicture } from './save-picture.ts';
import { Tty } from './tty.ts';

const FRAME_MILLISECONDS = 1000 / 60;
const NOTE_MILLISECONDS = 2500;
/** Smooth edges need a known colour to blend with. This one is in the 256-colour palette. */
const BACKGROUND = [18 / 255, 18 / 255, 18 / 255] as const;
const STYLE = { status: '\x1b[0;7m', help: '\x1b[0;38;5;255;48;5;236m', error: '\x1b[0;38;5;231;48;5;88m' };

/** A view that fills the terminal. The picture is drawn in half blocks, with a status line under it. */
export class TerminalView {
  readonly #screen: TerminalScreen;
  readonly #session = new Session({
    show: (picture) => this.#showPicture(picture as Pixmap),
    nextFrame: () => this.#pace(),
    coarse: true,
  });
  readonly #parameters = new ParameterLine(this.#session, () => this.#paint());
  #tty: Tty | undefined;
  #picture: Pixmap | undefined;
  /** The text that is on the screen, so that it is written only when it changes. */
  #written = { overlay: '', status: '' };
  #errors: { file?: string; frame?: string } = {};
  #note: { readonly text: string; readonly timer: NodeJS.Timeout } | undefined;
  #rate = '';
  #opening: string | undefined;
  #held: Mouse | undefined;
  #nextFrame = 0;
  #quit = () => {};

  constructor({ colors = colorsOf(process.env) }: TerminalFlags) {
    if (!process.stdin.isTTY || !process.stdout.isTTY)
      throw new Error('--terminal needs a terminal; `tercet render --terminal` prints one frame anywhere');
    this.#screen = new TerminalScreen({ colors, background: BACKGROUND });
  }

  /** Shows the last line of some text for a moment. */
  say(text: string): void {
    clearTimeout(this.#note?.timer);
    const timer = setTimeout(() => {
      this.#note = undefined;
      this.#paint();
    }, NOTE_MILLISECONDS).unref();
    this.#note = { text: text.trimEnd().split('\n').at(-1) ?? '', timer };
    this.#paint();
  }

  /** Shows the view, and returns when the user ends it. */
  async show(live: Live): Promise<void> {
    const session = this.#session;
    const follow = follower(session, live);
    live.onUpdate = (update) => {
      if (update !== 'stale') [this.#errors.file, this.#opening] = [update.error, update.opening];
      follow(update);
      this.#paint();
    };
    session.on('error', (error) => {
      this.#errors.frame = messageOf(error);
      this.#paint();
    });
    session.on('frame', ({ rate, milliseconds, width, height }) => {
      this.#rate = `${rate} fps  ${milliseconds.toFixed(1)} ms  ${width}×${height}`;
      this.#errors.frame = undefined;
      this.#paint();
    });
    session.on('save', () => {
      savePicture(session).then(
        (name) => this.say(`Saved ${name}`),
        (error) => this.say(messageOf(error)),
      );
    });
    const ended = new Promise<void>((resolve) => {
      this.#quit = resolve;
      untilSignal().then(resolve);
    });
    this.#tty = new Tty({ input: (event) => this.#handle(event), reset: () => this.#reset(), closed: this.#quit });
    try {
      this.#reset();
      live.onUpdate(live.state);
      await ended;
    } finally {
      session.dispose();
      this.#tty.close();
    }
  }

  /** Waits for the next sixtieth of a second. Frames keep that rate even when timers fire late. */
  #pace(): Promise<void> {
    const now = performance.now();
    this.#nextFrame = Math.max(this.#nextFrame, now - FRAME_MILLISECONDS) + FRAME_MILLISECONDS;
    return new Promise((resolve) => setTimeout(resolve, Math.max(0, this.#nextFrame - now)));
  }

  #reset(): void {
    const { columns, rows } = process.stdout;
    this.#session.resize(columns || 80, 2 * Math.max(1, (rows || 24) - 1));
    this.#screen.reset();
    this.#written = { overlay: '', status: '' };
    if (this.#picture) this.#showPicture(this.#picture);
    else this.#paint();
  }

  #showPicture(picture: Pixmap): void {
    const { width, height } = this.#session.size;
    const fitted = fitImage(picture, width, height);
    const place = { x: (width - fitted.width) >> 1, y: (height - fitted.height) >> 1 };
    const fills = fitted.width === width && fitted.height === height;
    this.#picture = fills ? fitted : stitch(createImage(width, height), fitted, place);
    this.#paint(true);
  }

  #overlay(): string {
    const { width, height } = this.#session.size;
    const error = this.#errors.file ?? this.#errors.frame;
    const wrapped = (line: string) => line.match(new RegExp(`.{1,${Math.max(1, width - 2)}}`, 'gu')) ?? [''];
    let lines = error?.split(/\r?\n/).flatMap((line) => wrapped(printable(line.replaceAll('\t', ' '))));
    if (this.#session.settings.showsHelp) {
      const own = [...(this.#parameters.names.length > 0 ? PARAMETER_KEYS : []), ['Q', 'Quit']];
      const keys = [...keyBindings(this.#session).map(({ label, does }) => [label, does]), ...own];
      lines = keys.map(([key, does]) => `${key.padStart(12)}  ${does}`);
    }
    const style = this.#session.settings.showsHelp ? STYLE.help : STYLE.error;
    const longest = Math.max(0, ...(lines ?? []).map((line) => line.length));
    const boxed = (line: string, i: number) =>
      `\x1b[${i + 1};1H${style}${` ${line.padEnd(longest)} `.slice(0, width)}\x1b[0m`;
    return (lines ?? [])
      .slice(0, height / 2)
      .map(boxed)
      .join('');
  }

  #status(): string {
    const { size, info, settings, remarks } = this.#session;
    const right = ` ${settings.showsRate ? `${this.#rate}  ` : ''}? keys  q quit `;
    const { warning, pending, status } = remarks;
    const state =
      (this.#opening && `Loading ${this.#opening}`) || warning?.split('\n')[0] || pending || status || info.title;
    const left = this.#parameters.text ?? this.#note?.text ?? (settings.aiming ? 'Aiming the light' : state);
    const room = Math.max(0, size.width - right.length);
    const line = (` ${printable(left ?? '')}`.slice(0, room).padEnd(room) + right).slice(0, size.width);
    return `\x1b[${size.height / 2 + 1};1H${STYLE.status}${line}\x1b[0m`;
  }

  #paint(isNewPicture = false): void {
    if (!this.#tty) return;
    const [overlay, status] = [this.#overlay(), this.#status()];
    // The screen does not know which cells an overlay has covered, so all are drawn again.
    const uncovered = overlay !== this.#written.overlay && this.#written.overlay !== '';
    if (uncovered) this.#screen.reset();
    const cells = isNewPicture || uncovered ? this.#screen.update(this.#picture ?? createImage(1, 1)) : '';
    const cleared = cells.includes('\x1b[2J');
    const over = cells || overlay !== this.#written.overlay ? overlay : '';
    this.#tty.write(cells + over + (cleared || status !== this.#written.status ? status : ''));
    this.#written = { overlay, status };
  }

  #handle(event: string | Mouse): void {
    const session = this.#session;
    if (typeof event !== 'string') this.#point(event);
    else if (event === 'Ctrl+C') this.#quit();
    else if (event === 'Ctrl+Z') this.#tty?.suspend();
    else if (event === 'Ctrl+L') this.#reset();
    else if (event === 'Escape' && session.settings.showsHelp) session.configure({ showsHelp: false });
    else if (this.#parameters.press(event)) this.#note = undefined;
    else if (['q', 'Q', 'Escape'].includes(event)) this.#quit();
    else {
      const said = pressKey(session, event);
      if (said) this.say(said);
    }
    if (typeof event === 'string') this.#paint();
  }

  #point(mouse: Mouse): void {
    const session = this.#session;
    const { action, button, column, row, shift, control } = mouse;
    const [held, at] = [this.#held, shareOf(session, column + 0.5, 2 * row + 1)];
    session.point(at);
    if (action === 'wheel') {
      if (button < 2) zoomSteps(session, button === 0 ? 1 : -1, at);
      return;
    }
    this.#held = action === 'up' || button === 3 ? undefined : mouse;
    const kind = control ? 'dolly' : shift || button === 2 ? 'move' : 'rotate';
    if (action === 'move' && held && this.#held) drag(session, column - held.column, 2 * (row - held.row), kind);
  }
}
