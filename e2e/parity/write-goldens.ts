// `pnpm goldens <name or folder>...` draws examples on the CPU and stores them as their golden pictures.
import { examples } from '@tercet/examples';
import { cpu } from 'tercet/cpu';
import { readGolden, writeGolden } from './goldens.ts';
import { judge, STANDARDS } from './judge.ts';
import { Painter } from './painter.ts';

const wanted = process.argv.slice(2);
const under = (path: string) => [...examples.keys()].filter((name) => `${name}/`.startsWith(path.replace(/\/?$/, '/')));
const unknown = wanted.find((path) => !under(path).length);
if (!wanted.length || unknown) {
  console.error(`${unknown ? `There is no example ${unknown}. ` : ''}Name examples or folders: base/tall, or base.`);
  process.exit(1);
}

const painter = new Painter(cpu({ threads: 0 }));
for (const name of new Set(wanted.flatMap(under))) {
  const [picture, old] = [await painter.paint(name), await readGolden(name)];
  const blank = judge(picture, picture, STANDARDS.identical).fault;
  const change = judge(picture, old, STANDARDS.identical).fault;
  if (blank) process.exitCode = 1;
  else if (change) writeGolden(name, picture);
  console.log(`${name}: ${blank ?? (!old ? 'new' : change ? `replaced (it ${change})` : 'unchanged')}`);
}
painter.dispose();
