import { spawn } from 'node:child_process';
import { defaultLimits } from '@tercet/files';

export interface Run {
  readonly program: string;
  readonly args: readonly string[];
  readonly variables: Readonly<Record<string, string>>;
  /** In seconds. */
  readonly timeout: number;
  readonly signal: AbortSignal;
}

/** A failure shows this many characters from the end of the program's standard error. */
const KEPT_LOG_LENGTH = 2000;
const CANNOT_START: Readonly<Record<string, string>> = {
  ENOENT: 'no such program',
  EACCES: 'it may not be run; is it executable?',
};
// biome-ignore lint/suspicious/noControlCharactersInRegex: compilers colour their messages.
const COLOR_CODE = /\x1b\[[\d;]*m/g;

/** Runs a program with no shell, and returns its standard output. Any process that it started is killed with it. */
export function runProgram({ program, args, variables, timeout, signal }: Run): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const inGroup = process.platform !== 'win32';
    const env = { ...process.env, ...variables };
    const child = spawn(program, args, { env, stdio: ['ignore', 'pipe', 'pipe'], detached: inGroup });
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
      if (failure === undefined) resolve(Buffer.concat(chunks));
      else reject(new Error(`${program}: ${failure}\n${log.replace(COLOR_CODE, '')}`.trimEnd()));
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
    child.on('error', (error: NodeJS.ErrnoException) => end(CANNOT_START[error.code ?? ''] ?? error.message));
    child.on('close', (status, killer) =>
      end(status === 0 ? undefined : killer ? `was ended by ${killer}` : `failed with status ${status}`),
    );
  });
}
