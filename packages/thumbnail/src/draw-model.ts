import type { FileSource } from '@tercet/files';
import { Node } from '@tercet/scene';
import { checkSize } from './drawing/check-size.ts';
import type { KeptRenderer } from './drawing/kept-renderer.ts';
import type { Subject } from './drawing/subject.ts';
import { withDeferredImages } from './model/deferring.ts';
import { openModel, openNode } from './model/open-model.ts';
import { makeThumbnail, type Thumbnail } from './output/make-thumbnail.ts';
import type { Request } from './request.ts';
import { nameOf } from './source-name.ts';

/** Loads a model and makes its thumbnail, all in this process. */
export async function drawModel(
  source: FileSource | Node,
  request: Request,
  renderer: KeptRenderer,
): Promise<Thumbnail> {
  const { format, settings, signal } = request;
  const read = { ...request.read, signal };
  const name = nameOf(source, read);
  if (settings.size) checkSize(request, settings.size, 1, name, read.limits);
  renderer.start(settings);
  const draw = async (subject: Subject) => {
    try {
      return await makeThumbnail(subject, { name, format, settings, limits: read.limits, renderer, signal });
    } finally {
      subject.dispose?.();
    }
  };
  if (source instanceof Node) return draw(await openNode(source, settings, read));
  return withDeferredImages(source, settings, signal, async (deferred) =>
    draw(await openModel(source, settings, read, deferred)),
  );
}
