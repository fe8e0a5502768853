import type { Reading } from '../reading/reading.ts';

/** One file in an archive. It is not unpacked until it is read. */
export interface Entry {
  /** Its path as the archive gives it. There are several where the archive does not say how names are encoded. */
  readonly spellings: readonly string[];
  /** The bytes that the archive says it has. Reading fails if it has any other number. */
  readonly size: number;
  /** `name` is what messages call it. */
  read(name: string): Promise<Uint8Array>;
}

/** Far more than a model comes with, and few enough to list in a fraction of a second. */
const MAX_ENTRIES = 100_000;

export function checkEntryCount(count: number, reading: Reading): void {
  if (count > MAX_ENTRIES) throw reading.fault('limit', `the archive has more than ${MAX_ENTRIES} entries`);
}
