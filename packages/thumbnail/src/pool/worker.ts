// The program of each of a thumbnailer's processes.
import { drawModel } from '../draw-model.ts';
import { KeptRenderer } from '../drawing/kept-renderer.ts';
import { serveParent } from '../processes/serve-parent.ts';
import type { Job } from './job.ts';

const renderer = new KeptRenderer();

serveParent(({ source, request, folder }: Job) => {
  if (folder !== process.cwd()) process.chdir(folder);
  return drawModel(source, request, renderer);
});
