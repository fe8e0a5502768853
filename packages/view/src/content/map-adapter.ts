import { Camera2D, type Size } from '@tercet/scene';
import type { TileFailure } from '../map/tile-cache.ts';
import type { WebMap } from '../map/web-map.ts';
import { type ContentAdapter, cssSize } from './adapter.ts';
import { areaInfo, cameraOf } from './adapter-2d.ts';
import type { ViewDefinition } from './definition.ts';

const tiles = (count: number) => (count === 1 ? '1 tile' : `${count} tiles`);

function warningOf(failures: readonly TileFailure[], isFinal = false): string {
  if (failures.length === 0) return '';
  const lost = `${tiles(failures.length)} could not be loaded`;
  return isFinal ? `${lost}: ${failures[0].message}` : `${failures[0].message}\n${lost}, and will be tried again.`;
}

export function adaptMap(map: WebMap, definition: ViewDefinition, size: Size): ContentAdapter {
  const { camera } = definition;
  let retry: { readonly due: number; readonly timer: ReturnType<typeof setTimeout> } | undefined;

  /** A map tries its failed tiles again when it is drawn, so this asks for a frame when the first one is due. */
  function scheduleRetry(failures: readonly TileFailure[]): void {
    const now = performance.now();
    const due = Math.min(...failures.map((failure) => failure.due).filter((time) => time > now));
    if (due >= (retry?.due ?? Infinity)) return;
    clearTimeout(retry?.timer);
    const wake = () => {
      retry = undefined;
      adapter.onStale?.();
    };
    retry = { due, timer: setTimeout(wake, due - now) };
  }

  const adapter: ContentAdapter = {
    info: { ...areaInfo(map.bounds, definition, size), scale: camera instanceof Camera2D ? camera.zoom : 'level' },
    prepare: (request) => request.complete && map.load(cameraOf(request), cssSize(request)),
    setUp: (request) => ({ views: [{ scene: map.seenBy(request.viewer), camera: cameraOf(request) }] }),
    afterFrame({ viewer, complete }) {
      const { pending, failures } = map.progressOf(viewer);
      if (!complete) scheduleRetry(failures);
      return { pending: pending > 0 ? `Loading ${tiles(pending)}` : '', warning: warningOf(failures, complete) };
    },
  };
  map.on('tile', () => adapter.onStale?.());
  return adapter;
}
