// The program that opens one version of a file and draws it for a view. `HostProcess` starts it.
import { basename } from 'node:path';
import { failureOf } from '@tercet/files/internal';
import type { Pixmap } from '@tercet/image';
import { atDepth } from '@tercet/image/internal';
import { startRenderer, startWatchdog } from '@tercet/thumbnail/internal';
import { ParameterSet } from '@tercet/view';
import { type FrameRequest, isPaint, openSource, paintOn, type Source, same, type Values } from '@tercet/view/internal';
import { readOptions } from '../flags.ts';
import { isModule } from '../inputs/kinds.ts';
import { OPENERS, openInput } from '../inputs/open-input.ts';
import { plainInfo } from '../live/live.ts';
import { blameModule } from '../modules/import-module.ts';
import { registerHooks } from '../modules/register-hooks.ts';
import { stampOf } from '../paths.ts';
import type { RenderSettings } from '../settings.ts';
import type { HostCall, HostMessage, Opened } from './host-process.ts';
import { viewOfInput } from './input-view.ts';

const send = (message: HostMessage) => process.connected && process.send?.(message);
const [input, flags] = process.argv.slice(2);
const settings: RenderSettings = JSON.parse(flags);

// Until it is told to open the file, this process is a spare, which gets ready meanwhile.
let samples = settings.samples ?? 4;
const start = () => startRenderer(settings, { samples, supersample: settings.supersample, fxaa: settings.fxaa });
let starting = start();
const runsCode = isModule(input);
if (runsCode) registerHooks();
for (const preparation of [starting, OPENERS[runsCode ? 'module' : 'model']()]) preparation.catch(() => {});

let source: Source;
let straight: boolean | undefined;
const drawing = new Map<number, AbortController>();

async function open(values: Values): Promise<Opened> {
  const onRead = (path: string) => send({ type: 'read', path, stamp: stampOf(path) });
  const subject = await openInput(input, settings, { ...readOptions(settings), onRead });
  const view = viewOfInput(subject, settings);
  const [width, height] = subject.size ?? [];
  source = await openSource(view.definition, { values, size: width && height ? { width, height } : undefined });
  source.onStale = () => send({ type: 'stale' });
  straight = view.straight;
  if (!settings.samples && view.samples && view.samples !== samples) {
    samples = view.samples;
    starting.then((unused) => unused.dispose()).catch(() => {});
    starting = start();
  }
  await starting;
  const { title = basename(input), framed } = source.info;
  const info = { ...source.info, title, framed: framed || !(subject.view || subject.ownCamera) };
  return { info: plainInfo(info), warnings: (subject.warnings ?? []).map(({ message }) => message) };
}

/** Applies the values from a page, which may still have the parameters of an earlier version of the file. */
function parametersWith(values: Values): ParameterSet {
  const parameters = new ParameterSet(source.info.parameters);
  parameters.restore(values);
  return parameters;
}

async function draw(id: number, request: FrameRequest): Promise<Pixmap> {
  const controller = new AbortController();
  drawing.set(id, controller);
  try {
    const picture = await source.draw(
      { ...request, values: parametersWith(request.values).values },
      { signal: controller.signal, partial: (image) => send({ type: 'partial', id, image }) },
    );
    if (!isPaint(picture)) return atDepth(picture, 8);
    const renderer = await starting;
    paintOn(renderer, picture, request);
    return await renderer.readPixels({ premultiplied: straight });
  } finally {
    drawing.delete(id);
  }
}

function react(name: string, values: Values): Values {
  const parameters = parametersWith(values);
  parameters.specs.get(name)?.onChange?.(parameters);
  return Object.fromEntries(Object.entries(parameters.values).filter(([key, value]) => !same(value, values[key])));
}

async function answer(id: number, call: HostCall): Promise<unknown> {
  if (call.type === 'open') return open(call.values);
  return call.type === 'draw' ? draw(id, call.request) : react(call.name, call.values);
}

/** An error in the user's code gets its file and line. */
const explained = (error: unknown) => failureOf(runsCode ? blameModule(error, input) : error);

startWatchdog();
process.on('uncaughtException', (error) => send({ type: 'thrown', failure: explained(error) }));
process.on('message', ({ id, call }: { id: number; call?: HostCall }) => {
  if (!call) return drawing.get(id)?.abort();
  answer(id, call).then(
    (result) => send({ type: 'done', id, result }),
    (error) => send({ type: 'failed', id, failure: explained(error) }),
  );
});
