import { existsSync } from 'node:fs';
import { join } from 'node:path';

const folder = [process.env.TERCET_UPLOADS].find((path) => path && existsSync(path));

export const hasUploads = folder !== undefined;
export const NEEDS_UPLOADS = hasUploads ? '' : ' (skipped: TERCET_UPLOADS does not name the uploads)';

/** The path of a public file of the kind that people upload, from its path in the folder that TERCET_UPLOADS names. */
export const inUploads = (path: string) => join(folder ?? '', path);
