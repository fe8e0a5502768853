/** The one place that starts worker threads, in Node and in browsers, and that counts the cores for them. */

export interface SpawnOptions<Message> {
  /**
   * Set this for a program that imports nothing. In Node it then inherits neither flags nor the environment, and in a
   * browser it is a classic worker instead of a module.
   */
  readonly selfContained?: boolean;
  onMessage(message: Message): void;
  /** Called if the worker throws or cannot start. In Node it is also called when the worker ends, even after `stop`. */
  onFailure(reason: string): void;
}

export interface SpawnedWorker<Request> {
  post(request: Request, transfer?: ArrayBuffer[]): void;
  /** Sets whether the worker keeps a Node process from ending, as a new one does. */
  holdProcess(hold: boolean): void;
  /** Ends the worker at once, even in an endless loop. */
  stop(): void;
}

export function coreCount(): number {
  const os = globalThis.process?.getBuiltinModule?.('node:os');
  return os?.availableParallelism() ?? globalThis.navigator?.hardwareConcurrency ?? 1;
}

/** Runs a program on a new thread. The program is given as text, so that there is no file for a bundler to lose. */
export function spawnWorker<Request, Message>(
  program: string,
  { selfContained, onMessage, onFailure }: SpawnOptions<Message>,
): SpawnedWorker<Request> {
  const threads = globalThis.process?.getBuiltinModule?.('node:worker_threads');
  if (threads) {
    const worker = new threads.Worker(program, { eval: true, ...(selfContained && { execArgv: [], env: {} }) })
      .on('message', onMessage)
      .on('error', (error) => onFailure(String(error)))
      .on('exit', (status) => onFailure(`it exited with status ${status}`));
    return {
      post: (request, transfer) => worker.postMessage(request, transfer),
      holdProcess: (hold) => (hold ? worker.ref() : worker.unref()),
      stop: () => void worker.terminate(),
    };
  }
  const url = URL.createObjectURL(new Blob([program], { type: 'text/javascript' }));
  const worker = new Worker(url, { type: selfContained ? 'classic' : 'module' });
  worker.onmessage = (event) => onMessage(event.data);
  worker.onmessageerror = () => onFailure('its answer could not be read');
  worker.onerror = (event) => {
    event.preventDefault();
    onFailure(event.message ?? 'it did not start; does the content security policy allow blob:?');
  };
  return {
    post: (request, transfer = []) => worker.postMessage(request, transfer),
    holdProcess() {},
    stop() {
      worker.terminate();
      URL.revokeObjectURL(url);
    },
  };
}
