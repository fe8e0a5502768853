// The program that opens one version of a file and draws it for a view. `HostProcess` starts it.
import { basename } from 'node:path';
import { failureOf } from '@tercet/files/internal';
import type { Pixmap } from '@tercet/image';
import { atDepth, closeIdleWorkers } from '@tercet/image/internal';
import { startRenderer, startWatchdog } from '@tercet/thumbnail/internal';
import {
  type FrameRequest,
  isPaint,
  type Job,
  openSource,
  paintOn,
  type Source,
  type Values,
} from '@tercet/view/internal';
import { readOptions } from '../flags.ts';
import { isModule } from '../inputs/kinds.ts';
import { OPENERS, openInput } from '../inputs/open-input.ts';
import { PlainValues, plainInfo } from '../live/plain.ts';
import { blameModule } from '../modules/import-module.ts';
import { keepSources } from '../modules/kept-sources.ts';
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
let plain: PlainValues;
let straight: boolean | undefined;
const drawing = new Map<number, AbortController>();

async function open(): Promise<Opened> {
  const paths = new Set<string>();
  const onRead = (path: string) => {
    paths.add(path);
    send({ type: 'read', path, stamp: stampOf(path) });
  };
  const subject = await openInput(input, { ...settings, zoomable: true }, { ...readOptions(settings), onRead });
  if (subject.view?.pixel) {
    keepSources(paths);
    closeIdleWorkers();
  }
  const view = viewOfInput(subject, settings);
  const [width, height] = subject.size ?? [];
  source = await openSource(view.definition, { size: width && height ? { width, height } : undefined });
  plain = new PlainValues(source.info.parameters);
  source.onStale = () => send({ type: 'stale' });
  straight = view.straight;
  if (!settings.samples && view.samples && view.samples !== samples) {
    samples = view.samples;
    starting.then((unused) => unused.dispose()).catch(() => {});
    starting = start();
  }
  await starting;
  const { title = basename(input), framed } = source.info;
  const backdrop = !subject.view && subject.isOnWhite ? ('chequered' as const) : undefined;
  const info = { ...source.info, title, backdrop, framed: framed || !(subject.view || subject.ownCamera) };
  return { info: plainInfo(info), warnings: (subject.warnings ?? []).map(({ message }) => message) };
}

async function draw(request: FrameRequest, job: Job): Promise<Pixmap> {
  const picture = await source.draw(request, job);
  if (!isPaint(picture)) return atDepth(picture, 8);
  const renderer = await starting;
  paintOn(renderer, picture, request);
  return renderer.readPixels({ premultiplied: straight });
}

function react(name: string, values: Values): Values {
  const parameters = plain.parametersWith(values);
  parameters.specs.get(name)?.onChange?.(parameters);
  return plain.changesIn(parameters, values);
}

async function answer(id: number, call: HostCall): Promise<unknown> {
  if (call.type === 'open') return open();
  if (call.type === 'react') return react(call.name, call.values);
  if (call.type === 'normalize') return plain.normalize(call.name, call.text);
  const request = { ...call.request, values: plain.parametersWith(call.request.values).values };
  const controller = new AbortController();
  const job: Job = {
    signal: controller.signal,
    partial: (image) => send({ type: 'partial', id, image }),
    remark: (remarks) => send({ type: 'remark', id, remarks }),
  };
  drawing.set(id, controller);
  try {
    return call.type === 'draw' ? await draw(request, job) : ((await source.frame?.(request, job)) ?? {});
  } finally {
    drawing.delete(id);
  }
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
