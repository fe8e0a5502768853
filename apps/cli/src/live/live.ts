/** Joins what `view` or `wrap` draws to the terminal or page that shows it. The browser loads this file too. */
import type { Pixmap } from '@tercet/image';
import type { FrameRequest, Framing, Job, Session, Source, SourceInfo, Values } from '@tercet/view/internal';
import { Reactions } from './reactions.ts';

/** A source's info as plain data, with the names of the parameters that have an `onChange`. */
export interface PlainInfo extends SourceInfo {
  readonly reactive: readonly string[];
}

export interface LiveState {
  /** Changes whenever there is a new picture to ask for. */
  readonly version: string;
  /** Describes the last version that could be opened. */
  readonly info?: PlainInfo;
  /** What was missing from that version, or was guessed at. */
  readonly warnings?: readonly string[];
  /** Says why the newest version could not be opened. */
  readonly error?: string;
  /** The name of the file, while a newer version of it is being opened. */
  readonly opening?: string;
}

export interface Link {
  draw(request: FrameRequest, job: Job): Promise<Pixmap>;
  frame(request: FrameRequest, job: Job): Promise<Framing>;
  normalize: NonNullable<Source['normalize']>;
  /** Runs a parameter's `onChange`, and returns the values that it set. */
  react(name: string, values: Values): Promise<Values>;
}

export interface Live extends Link {
  readonly state: LiveState;
  /** Called for a new state, and with `'stale'` when only the picture should be asked for again. */
  onUpdate(update: LiveState | 'stale'): void;
}

/** Returns a listener that applies the updates of a `Live` to a session. */
export function follower(session: Session, link: Link): Live['onUpdate'] {
  let shown: string | undefined;
  const reactions = new Reactions(session, (name, values) => link.react(name, values));
  return (update) => {
    if (update === 'stale') return session.redraw();
    const { info, version } = update;
    if (!info || version === shown) return;
    shown = version;
    const parameters = { ...info.parameters };
    for (const [name, spec] of Object.entries(parameters))
      if (spec.type === 'custom') parameters[name] = { ...spec, parse: (text) => text };
    for (const name of info.reactive)
      parameters[name] = { ...parameters[name], onChange: () => reactions.request(name) };
    session.open({
      info: { ...info, parameters },
      draw: (request, job) => link.draw(request, job),
      frame: info.framed ? (request, job) => link.frame(request, job) : undefined,
      normalize: (name, text) => link.normalize(name, text),
    });
  };
}
