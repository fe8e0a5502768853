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
const RECONNECT_MS = 500;
const HEARTBEAT_MS = 1000;
/** How many heartbeats may pass with no connection, or with no answer on one that seems open, before Redis is lost. */
const MOST_BEATS_DISCONNECTED = 5;
const MOST_BEATS_UNANSWERED = 60;

/** The address for messages: with the number of its database, and without its password. */
export function addressOf(url: string): string {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  if (!parsed?.host || !/^rediss?:$/.test(parsed.protocol)) {
    throw new Error('--queue takes a URL such as redis://host:6379, or rediss://host:6379 for TLS');
  }
  const database = parsed.pathname.slice(1) || parsed.searchParams.get('db');
  return `${parsed.protocol}//${parsed.host}${database ? `/${database}` : ''}`;
}

/** Connects, or fails at once with the reason. A connection that breaks later is made again. */
export async function connect(url: string): Promise<Redis> {
  const address = addressOf(url);
  const { Redis } = await optional(import('ioredis'));
  let connected = false;
  const retryStrategy = () => (connected ? RECONNECT_MS : null);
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

/**
 * Calls `onLost` when Redis has been out of reach for some seconds, and returns a function that ends the watch. Its
 * pings also keep a server with a `timeout` from closing the connection as idle.
 */
export function watchForLoss(redis: Redis, onLost: () => void): () => void {
  let [disconnected, unanswered] = [0, 0];
  const answered = () => {
    unanswered = 0;
  };
  const heartbeat = setInterval(() => {
    disconnected = redis.status === 'ready' ? 0 : disconnected + 1;
    if (unanswered++ === 0) redis.ping().then(answered, answered);
    if (disconnected > MOST_BEATS_DISCONNECTED || unanswered > MOST_BEATS_UNANSWERED) onLost();
  }, HEARTBEAT_MS);
  return () => clearInterval(heartbeat);
}
