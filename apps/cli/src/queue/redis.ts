import type { Redis } from 'ioredis';

/** BullMQ and its client are optional: only the queue needs them. */
async function optional<Module>(loading: Promise<Module>): Promise<Module> {
  try {
    return await loading;
  } catch (error) {
    if (!/MODULE_NOT_FOUND/.test((error as NodeJS.ErrnoException).code ?? '')) throw error;
    throw new Error('--queue needs two more packages: npm install bullmq ioredis');
  }
}

export const loadBullMq = (): Promise<typeof import('bullmq')> => optional(import('bullmq'));

const CONNECT_MS = 10_000;
const RECONNECT_MS = 1000;

/** The address without its password, for messages. */
export function addressOf(url: string): string {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  if (!parsed?.host || !/^rediss?:$/.test(parsed.protocol)) {
    throw new Error('--queue takes a URL such as redis://host:6379, or rediss://host:6379 for TLS');
  }
  return `${parsed.protocol}//${parsed.host}`;
}

/** Connects, or fails at once with the reason. `onLoss` says what becomes of a connection that breaks later. */
export async function connect(url: string, onLoss: 'reconnect' | 'end'): Promise<Redis> {
  const address = addressOf(url);
  const { Redis } = await optional(import('ioredis'));
  let connected = false;
  const retryStrategy = () => (connected && onLoss === 'reconnect' ? RECONNECT_MS : null);
  const redis = new Redis(url, { lazyConnect: true, maxRetriesPerRequest: null, retryStrategy });
  let cause: NodeJS.ErrnoException | undefined;
  redis.on('error', (error) => {
    cause ??= error;
  });
  let timer: NodeJS.Timeout | undefined;
  const silence = new Promise((_, reject) => {
    timer = setTimeout(() => reject(new Error('it does not answer')), CONNECT_MS);
  });
  try {
    await Promise.race([redis.connect(), silence]);
  } catch (error) {
    redis.disconnect();
    throw new Error(`cannot reach Redis at ${address}: ${cause?.code ?? (cause ?? (error as Error)).message}`);
  } finally {
    clearTimeout(timer);
  }
  connected = true;
  return redis;
}
