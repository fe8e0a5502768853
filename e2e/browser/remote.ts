/** Calls into a program that Playwright cannot drive. The program fetches its calls from a server on loopback. */
import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { text } from 'node:stream/consumers';
import { decodeMessage, encodeMessage } from './messages.ts';
import { type Files, type SiteOptions, serve } from './site.ts';

/** A module in another program. A tab of Chromium is one too. */
export interface Remote {
  /** Uncaught errors, and warnings and errors on the console. */
  readonly problems: string[];
  /** Calls an export. Arguments and results may hold typed arrays. */
  call<Result>(name: string, ...args: unknown[]): Promise<Result>;
  close(): Promise<void>;
}

/** Milliseconds. A runtime gives up on a request that waits for minutes, so an idle program is sent an empty call. */
const KEEP_ALIVE = 20_000;
/** Characters of the program's error output that are shown if it ends. */
const LOG_LENGTH = 2000;

/** `start` gets the server's URL, and starts a program that runs `answerCalls` on it. */
export async function openRemote(
  start: (url: string) => ChildProcess,
  files: Files = {},
  options: SiteOptions = {},
): Promise<Remote> {
  const problems: string[] = [];
  let receive: (request: { answer; response: ServerResponse }) => void;
  const nextRequest = () => new Promise<Parameters<typeof receive>[0]>((resolve) => (receive = resolve));
  async function onPost(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (request.url !== '/calls') return void response.writeHead(404).end();
    const answer = decodeMessage(await text(request));
    problems.push(...answer.problems);
    receive({ answer, response });
  }

  let waiting = nextRequest();
  const site = await serve(files, { ...options, onPost });
  const child = start(site.url);
  let log = '';
  child.stderr.on('data', (chunk) => (log = (log + chunk).slice(-LOG_LENGTH)));
  const ended = once(child, 'exit').then(
    ([code, signal]) => new Error(`${child.spawnfile} ended with ${signal ?? code}. ${log}`),
    (error) => error,
  );
  const failure = ended.then((error) => Promise.reject(error));
  failure.catch(() => {});

  async function send(name?: string, args?: unknown[]) {
    const { response } = await Promise.race([failure, waiting]);
    waiting = nextRequest();
    response.end(encodeMessage({ name, args }));
    const { answer } = await Promise.race([failure, waiting]);
    if ('error' in answer) throw new Error(answer.error);
    return answer.result;
  }
  let queue: Promise<unknown> = Promise.resolve();
  function call(name?: string, ...args: unknown[]) {
    const result = queue.then(() => send(name, args));
    queue = result.catch(() => {});
    return result;
  }
  const keepAlive = setInterval(call, KEEP_ALIVE).unref();

  return {
    problems,
    call,
    async close() {
      clearInterval(keepAlive);
      child.kill('SIGKILL');
      await ended;
      site.close();
    },
  };
}
