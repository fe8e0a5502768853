// Draws the first frames of a program, and saves the last of them.
import { savePng } from 'tercet';
import { startProgram } from './start.js';

const { name, implementation, frames, file, ...options } = JSON.parse(process.argv[2]);
const drawFrame = await startProgram(name, implementation, options);
for (let frame = 0; frame < frames - 1; frame++) await drawFrame(frame);
await savePng(file, await drawFrame(frames - 1));
// Dawn keeps a process alive. On Tercet it must end by itself.
if (implementation === 'dawn') process.exit();
