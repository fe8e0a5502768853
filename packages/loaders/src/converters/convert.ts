import { messageOf } from '@tercet/files/internal';
import { type TaskScope, Thread } from '@tercet/image/internal';
import type { Reading } from '../reading/reading.ts';
import { loadPeer, type Peer } from './peer-files.ts';

export interface Conversion<Module, Input, Output> {
  readonly peer: Peer;
  /** What messages call the file's format. */
  readonly format: string;
  /** Runs in the worker, from its source, so it may use only its arguments. It gives nothing if the file is bad. */
  readonly convert: (module: Module, input: Input) => Output | undefined;
  readonly input: Input;
}

interface Job {
  readonly script: string;
  readonly wasm: Uint8Array;
  readonly factory: string;
  readonly convert: string;
  readonly input: unknown;
  readonly maxBytes: number;
}

interface Outcome {
  readonly output: unknown;
  /** The size that the memory was not allowed to grow to, or 0. */
  readonly refusedBytes: number;
  /** The first complaint that the converter printed. */
  readonly complaint: string;
}

/** The longest delay that a timer takes. */
const MAX_TIMER_MILLISECONDS = 2 ** 31 - 1;

async function runInWorker(job: Job, { evaluate }: TaskScope): Promise<Outcome> {
  const outcome = { output: undefined as unknown, refusedBytes: 0, complaint: '' };
  // This worker runs nothing else, so the cap can be put on every memory in it.
  const { grow } = WebAssembly.Memory.prototype;
  WebAssembly.Memory.prototype.grow = function (pages: number) {
    const wanted = this.buffer.byteLength + Math.floor(pages) * 65536;
    outcome.refusedBytes = wanted > job.maxBytes ? wanted : 0;
    if (outcome.refusedBytes) throw new RangeError('The memory is at its limit');
    return grow.call(this, pages);
  };
  // Without `process` and `require`, the script has no way to the disk.
  const define = await evaluate(`(process, require, module, exports) => {${job.script}\nreturn ${job.factory};}`);
  const create = (define as () => (settings: object) => Promise<unknown>)();
  const print = (line: string) => {
    if (/err|fail/i.test(line)) outcome.complaint ||= line;
  };
  const module = await create({ wasmBinary: job.wasm, print, printErr: print });
  const convert = (await evaluate(job.convert)) as (module: unknown, input: unknown) => unknown;
  try {
    outcome.output = convert(module, job.input);
  } catch {
    // A C++ exception or a trap. Neither says more than that the file was bad.
  }
  return outcome;
}

/**
 * Runs a peer on a stranger's file, in a worker of its own that sees no other file. The worker is ended by the signal,
 * by `limits.converterSeconds`, by `limits.modelBytes`, and in any case afterwards, which gives its memory back.
 */
export async function convertInWorker<Module, Input, Output>(
  { peer, format, convert, input }: Conversion<Module, Input, Output>,
  reading: Reading,
): Promise<Output> {
  const { signal, file } = reading;
  const { converterSeconds, modelBytes } = file.limits;
  const files = await loadPeer(peer, format, reading);
  signal?.throwIfAborted();
  const thread = new Thread();
  const late = reading.fault('limit', `converting it takes over ${converterSeconds} s (limits.converterSeconds)`);
  const timer = setTimeout(() => thread.stop(late), Math.min(1000 * converterSeconds, MAX_TIMER_MILLISECONDS));
  const abort = () => thread.stop();
  signal?.addEventListener('abort', abort);
  const job = { ...files, factory: peer.factory, convert: String(convert), input, maxBytes: modelBytes };
  const { output, refusedBytes, complaint } = await thread
    .run(runInWorker, job)
    .catch((error) => {
      signal?.throwIfAborted();
      throw error === late ? late : reading.fault('unreadable', `${peer.name} stopped: ${messageOf(error)}`);
    })
    .finally(() => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', abort);
      thread.stop();
    });
  // A converter that ran short of memory may have gone on without a part of the model.
  reading.checkLimit('modelBytes', refusedBytes);
  if (output !== undefined) return output as Output;
  const cause = complaint
    .replace(/\p{Cc}\[[\d;]*m|\*+/gu, '')
    .replace(/\s+/g, ' ')
    .trim();
  throw reading.corrupt(`${peer.name} cannot read it as ${format}${cause ? ` (${cause})` : ''}`);
}
