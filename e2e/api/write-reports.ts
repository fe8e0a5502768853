// `pnpm api` stores the reports. A line that it removes or changes may break a user's program.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { currentReports, REPORTS } from './reports.ts';

mkdirSync(REPORTS, { recursive: true });
for (const [name, text] of Object.entries(currentReports())) writeFileSync(join(REPORTS, name), text);
