import type { Worker as Thread, Transferable } from 'node:worker_threads';
import { messageOf } from '@tercet/files/internal';
import { fire, HandlerTarget } from './events.ts';

/**
 * Runs in the thread, and gives it the globals of a worker. Whenever the thread has nothing left to do, it says how
 * many messages it has had. This is a string so that no bundler changes it.
 */
const WORKER_SCOPE = `
const { parentPort: port, workerData: { code, url } } = require('node:worker_threads');
const events = new EventTarget();
let received = 0;
Object.assign(globalThis, {
  self: globalThis,
  onmessage: null,
  addEventListener: events.addEventListener.bind(events),
  removeEventListener: events.removeEventListener.bind(events),
  postMessage: (data, transfer) => port.postMessage({ data }, transfer?.transfer ?? transfer),
  close: () => process.exit(),
});
events.addEventListener('message', (event) => self.onmessage?.(event));
require('node:vm').runInThisContext(code, url);
port.on('message', (data) => {
  received++;
  port.unref();
  events.dispatchEvent(new MessageEvent('message', { data }));
});
port.unref();
process.on('beforeExit', () => {
  port.postMessage({ received });
  port.ref();
});`;

async function startThread(url: string): Promise<Thread> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url}: ${response.status} ${response.statusText}`);
  const workerData = { code: await response.text(), url };
  return new (process.getBuiltinModule('node:worker_threads').Worker)(WORKER_SCOPE, {
    eval: true,
    execArgv: [],
    workerData,
  });
}

/**
 * A classic worker on a thread of Node. PixiJS starts one before it loads a texture, and three.js decodes Draco and KTX2
 * in them. Engines leave their workers running, so only a busy one keeps the process alive.
 */
export class Worker extends HandlerTarget {
  readonly #thread: Promise<Thread | undefined>;
  #sent = 0;
  #isTerminated = false;

  constructor(url: string | URL, options?: WorkerOptions) {
    super();
    if (options?.type === 'module') {
      throw new DOMException("A module worker cannot be started here. Use 'node:worker_threads'.", 'NotSupportedError');
    }
    this.#thread = startThread(`${url}`).then(
      (thread) => thread.on('message', (message) => this.#receive(thread, message)).on('error', this.#fail),
      this.#fail,
    );
  }

  postMessage(message: unknown, options?: StructuredSerializeOptions | ArrayBuffer[]): void {
    // The thread may not have started, and the caller may change the message as soon as this returns.
    const given = (Array.isArray(options) ? options : options?.transfer) ?? [];
    const { data, transfer } = structuredClone({ data: message, transfer: given }, { transfer: given });
    this.#sent++;
    this.#thread.then((thread) => {
      thread?.ref();
      thread?.postMessage(data, transfer as Transferable[]);
    });
  }

  terminate(): void {
    this.#isTerminated = true;
    this.#thread.then((thread) => thread?.terminate());
  }

  #receive(thread: Thread, message: { data: unknown } | { received: number }): void {
    if (this.#isTerminated) return;
    if ('data' in message) fire(this, 'message', message);
    else if (message.received === this.#sent) thread.unref();
  }

  /** Engines seldom listen for this error, and a browser would print it too. */
  readonly #fail = (error: unknown): undefined => {
    console.error(`A worker failed: ${messageOf(error)}`);
    fire(this, 'error', { error, message: messageOf(error) });
  };
}
