import { writeSync } from 'node:fs';
import { decodeInput, type Mouse } from './input.ts';

/** Switches to the alternate screen, hides the cursor, stops wrapping, and asks for SGR mouse reports. */
const ENTER = '\x1b[?1049h\x1b[?25l\x1b[?7l\x1b[?1002h\x1b[?1003h\x1b[?1006h';
const LEAVE = '\x1b[?2026l\x1b[0m\x1b[?1006l\x1b[?1003l\x1b[?1002l\x1b[?7h\x1b[?25h\x1b[?1049l';
/** An escape byte is the Escape key if nothing follows it within this many milliseconds. */
const ESCAPE_WAIT = 60;

export interface TtyEvents {
  input(event: string | Mouse): void;
  /** The screen must be drawn again, because it was resized or the job was suspended. */
  reset(): void;
  /** The terminal is gone. */
  closed(): void;
}

/** Takes the terminal over, and gives it back as it was however the process ends. */
export class Tty {
  readonly #events: TtyEvents;
  #taken = false;
  #rest = '';
  #timer: NodeJS.Timeout | undefined;

  constructor(events: TtyEvents) {
    this.#events = events;
    process.on('exit', this.#leave).on('SIGTSTP', this.suspend).on('SIGCONT', this.#resume);
    process.stdout.on('resize', events.reset);
    process.stdin.setEncoding('utf8').on('data', this.#read).on('end', events.closed).on('error', events.closed);
    this.#enter();
  }

  write(text: string): void {
    // Terminals with synchronised output show the frame all at once.
    if (this.#taken && text) process.stdout.write(`\x1b[?2026h${text}\x1b[?2026l`);
  }

  /** Stops the job as Ctrl+Z does outside of raw mode. Windows has no such thing, so there it does nothing. */
  readonly suspend = (): void => {
    if (process.platform === 'win32') return;
    this.#leave();
    process.off('SIGTSTP', this.suspend).kill(0, 'SIGTSTP');
    // This line runs once the job has been continued, or at once if no shell controls it.
    process.on('SIGTSTP', this.suspend);
    this.#resume();
  };

  close(): void {
    this.#leave();
    clearTimeout(this.#timer);
    process.off('exit', this.#leave).off('SIGTSTP', this.suspend).off('SIGCONT', this.#resume);
    process.stdout.off('resize', this.#events.reset);
    process.stdin.off('data', this.#read).pause();
  }

  #enter(): void {
    this.#taken = true;
    process.stdin.setRawMode(true);
    process.stdout.write(ENTER);
  }

  readonly #resume = (): void => {
    if (!this.#taken) this.#enter();
    this.#events.reset();
  };

  readonly #leave = (): void => {
    if (!this.#taken) return;
    this.#taken = false;
    try {
      writeSync(process.stdout.fd, LEAVE);
      process.stdin.setRawMode(false);
    } catch {
      // The terminal has been closed.
    }
  };

  readonly #read = (text: string): void => {
    const { events, rest } = decodeInput(this.#rest + text);
    this.#rest = rest;
    clearTimeout(this.#timer);
    if (rest === '\x1b') {
      this.#timer = setTimeout(() => {
        this.#rest = '';
        this.#events.input('Escape');
      }, ESCAPE_WAIT);
    }
    for (const event of events) this.#events.input(event);
  };
}
