import { type ChildProcessByStdio, spawn } from 'node:child_process';
import type { Readable } from 'node:stream';
import { defaultLimits } from '@tercet/files';
import { failureOf, KEPT_LOG_LENGTH, type Printed } from './printed.ts';

export interface Run {
  readonly program: string;
  readonly args: readonly string[];
  readonly variables: Readonly<Record<string, string>>;
  /** In seconds. */
  readonly timeout: number;
  readonly signal: AbortSignal;
}

const CANNOT_START: Readonly<Record<string, string>> = {
  ENOENT: 'no such program',
  EACCES: 'it may not be run; is it executable?',
};

/** Puts into words why the system would not start a program. */
function whyNotStarted({ code = '', message }: NodeJS.ErrnoException, variables: Run['variables']): string {
  const values = Object.entries(variables);
  const [withNul] = values.find(([, text]) => text.includes('\0')) ?? [];
  if (withNul) return `${withNul} holds a NUL character, which no argument can`;
  if (code !== 'E2BIG' && code !== 'ENAMETOOLONG') return CANNOT_START[code] ?? message;
  const [[name, text]] = values.sort(([, a], [, b]) => b.length - a.length);
  return `the value of ${name} is ${Buffer.byteLength(text)} bytes long, more than this system passes to a program`;
}

/** Runs a program with no shell, and returns what it printed. Any process that it started is killed with it. */
export function runProgram({ program, args, variables, timeout, signal }: Run): Promise<Printed> {
  signal.throwIfAborted();
  const inGroup = process.platform !== 'win32';
  const env = { ...process.env, ...variables };
  let child: ChildProcessByStdio<null, Readable, Readable>;
  try {
    child = spawn(program, args, { env, stdio: ['ignore', 'pipe', 'pipe'], detached: inGroup });
  } catch (error) {
    throw new Error(`${program}: ${whyNotStarted(error as Error, variables)}`);
  }
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let [log, length] = ['', 0];

    function end(failure?: string): void {
      clearTimeout(timer);
      signal.removeEventListener('abort', abort);
      child.removeAllListeners('close');
      try {
        if (child.pid) process.kill(inGroup ? -child.pid : child.pid, 'SIGKILL');
      } catch {
        // The whole process group has already ended.
      }
      for (const stream of [child.stdout, child.stderr]) stream.destroy();
      const printed = { output: Buffer.concat(chunks), log };
      if (failure === undefined) resolve(printed);
      else reject(failureOf(`${program}: ${failure}`, printed));
    }

    const abort = () => end('stopped');
    const timer = setTimeout(() => end(`timed out after ${timeout} s`), timeout * 1000);
    signal.addEventListener('abort', abort);
    child.stdout.on('data', (chunk: Buffer) => {
      chunks.push(chunk);
      length += chunk.length;
      if (length > defaultLimits.fileBytes) end(`wrote more than ${defaultLimits.fileBytes} bytes`);
    });
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      log = (log + text).slice(-KEPT_LOG_LENGTH);
    });
    child.on('error', (error) => end(whyNotStarted(error, variables)));
    child.on('close', (status, killer) =>
      end(status === 0 ? undefined : killer ? `was ended by ${killer}` : `failed with status ${status}`),
    );
  });
}
