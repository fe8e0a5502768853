// The main module of a process that `runtimes.ts` starts. Its arguments are the server's URL and the module's.
import process from 'node:process';
import { answerCalls } from './answer-calls.ts';

const [server, module] = process.argv.slice(2);
await answerCalls(server, () => import(module));
