import { randomBytes, randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { messageOf, openFile } from '@tercet/files/internal';
import { decodeImage, depthOf, type Pixmap, toSrgbImage } from '@tercet/image';
import { ParameterSet } from '@tercet/view';
import { openSource, type Values } from '@tercet/view/internal';
import type { ShowFlags } from '../flags.ts';
import type { Live } from '../live/live.ts';
import { plainInfo } from '../live/plain.ts';
import { Watcher } from '../live/watcher.ts';
import { stampOf } from '../paths.ts';
import { OUTPUT, PLACEHOLDER, parametersOf, placeholdersIn } from './declarations.ts';
import { filesNamedIn } from './named-files.ts';
import { decodeNetpbm, isNetpbm } from './netpbm.ts';
import { failureOf } from './printed.ts';
import { runProgram } from './run-program.ts';

export interface WrapFlags extends ShowFlags {
  readonly param?: readonly string[];
  readonly output?: string;
  /** In seconds. */
  readonly timeout: number;
  readonly keepAspect?: boolean;
}

async function decode(bytes: Uint8Array, name: string): Promise<Pixmap> {
  const image = isNetpbm(bytes) ? decodeNetpbm(bytes, name) : await decodeImage(bytes, { name });
  return depthOf(image) === 'float' ? toSrgbImage(image) : image;
}

/** Runs `tercet wrap`, and returns when the user ends it. */
export async function wrapProgram(program: string, args: readonly string[], flags: WrapFlags): Promise<void> {
  if (placeholdersIn([program]).length > 0) throw new Error("the program's own name cannot hold a parameter");
  const parameters = parametersOf(flags.param ?? [], args);
  const terminal = flags.terminal
    ? new (await import('../terminal-view/terminal-view.ts')).TerminalView(flags)
    : undefined;
  const closing = new AbortController();
  let output = flags.output;
  let scratch: string | undefined;
  const named = filesNamedIn(program, args, [output, ...(flags.watch ?? [])]);
  /** Aborted and replaced whenever a watched file is saved. */
  let version = new AbortController();

  async function run(values: Values, signal: AbortSignal): Promise<Pixmap> {
    // Only values that fit their parameters reach the program, whatever a page sends.
    const checked = new ParameterSet(parameters);
    checked.restore(values);
    const variables = Object.fromEntries(Object.keys(parameters).map((name) => [name, checked.text(name)]));
    const fill = (_: string, name: string) => (name === OUTPUT ? String(output) : variables[name]);
    if (scratch && output) rmSync(output, { force: true });
    const before = output && stampOf(output);
    const printed = await runProgram({
      program,
      args: args.map((argument) => argument.replace(PLACEHOLDER, fill)),
      variables,
      timeout: flags.timeout,
      signal,
    });
    try {
      if (output === undefined && printed.output.length > 0)
        return await decode(printed.output, `the output of ${program}`);
      if (output === undefined || stampOf(output) === before)
        throw new Error(`${program}: wrote no image to ${output ?? 'standard output'}`);
      return await decode((await openFile(output)).bytes, output);
    } catch (error) {
      throw failureOf(messageOf(error), printed);
    }
  }

  /** A save ends the run under way, which may never have ended by itself, and starts it again. */
  async function image(values: Values, { signal = closing.signal }: { signal?: AbortSignal }): Promise<Pixmap> {
    for (const path of named.data) watcher.remove(path);
    try {
      for (;;) {
        const saved = version.signal;
        try {
          return await run(values, AbortSignal.any([closing.signal, signal, saved]));
        } catch (error) {
          if (!saved.aborted) throw error;
        }
      }
    } finally {
      for (const path of named.data) watcher.add(path);
    }
  }

  const source = await openSource({
    title: basename(named.code.find((path) => path !== program) ?? program),
    parameters,
    image,
    keepAspect: flags.keepAspect,
  });
  const info = plainInfo(source.info);
  let revision = 0;
  const live: Live = {
    state: { version: randomUUID(), info },
    onUpdate() {},
    // There is no telling which files the program reads, so its pictures are never cached.
    draw: (request, job) => source.draw({ ...request, revision: revision++ }, job) as Promise<Pixmap>,
    frame: async () => ({}),
    normalize: async (_, text) => text,
    react: async () => ({}),
  };
  const onSave = () => {
    version.abort();
    version = new AbortController();
    live.onUpdate('stale');
  };
  const watcher = new Watcher([...named.code, ...(flags.watch ?? [])], onSave, output);
  try {
    if (output === undefined && placeholdersIn(args).includes(OUTPUT)) {
      scratch = mkdtempSync(join(tmpdir(), 'tercet-wrap-'));
      output = join(scratch, 'picture.png');
    }
    if (terminal) await terminal.show(live);
    else {
      const token = randomBytes(24).toString('base64url');
      await (await import('../serve/server.ts')).serve(live, { port: flags.port, token });
    }
  } finally {
    closing.abort();
    watcher.close();
    if (scratch) rmSync(scratch, { recursive: true, force: true });
  }
}
