import { randomBytes, randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { openFile } from '@tercet/files/internal';
import { decodeImage, depthOf, type Pixmap, toSrgbImage } from '@tercet/image';
import { ParameterSet } from '@tercet/view';
import { openSource, type Values } from '@tercet/view/internal';
import type { ShowFlags } from '../flags.ts';
import { type Live, plainInfo } from '../live/live.ts';
import { Watcher } from '../live/watcher.ts';
import { stampOf, statOf } from '../paths.ts';
import { OUTPUT, PLACEHOLDER, parametersOf, placeholdersIn } from './declarations.ts';
import { decodeNetpbm, isNetpbm } from './netpbm.ts';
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

  async function image(values: Values, { signal }: { signal?: AbortSignal }): Promise<Pixmap> {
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
      signal: AbortSignal.any([closing.signal, signal ?? closing.signal]),
    });
    if (output === undefined && printed.length > 0) return decode(printed, `the output of ${program}`);
    if (output === undefined || stampOf(output) === before)
      throw new Error(`${program}: wrote no image to ${output ?? 'standard output'}`);
    return decode((await openFile(output)).bytes, output);
  }

  const source = await openSource({ title: basename(program), parameters, image, keepAspect: flags.keepAspect });
  const info = plainInfo(source.info);
  let revision = 0;
  const live: Live = {
    state: { version: randomUUID(), info },
    onUpdate() {},
    // There is no telling which files the program reads, so its pictures are never cached.
    draw: (request, job) => source.draw({ ...request, revision: revision++ }, job) as Promise<Pixmap>,
    react: async () => ({}),
  };
  const watched = [...(statOf(program)?.isFile() ? [program] : []), ...(flags.watch ?? [])];
  const watcher = new Watcher(watched, () => live.onUpdate('stale'), output);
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
