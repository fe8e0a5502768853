import type { Pixmap } from '@tercet/image';
import { fitted } from '../navigation/plane.ts';
import { ParameterSet } from '../parameters/parameter-set.ts';
import { measuredOf, type Values } from '../parameters/spec.ts';
import { type FrameRequest, type Job, type Paint, PLAIN_LOOK, type Source } from '../session/source.ts';

/** A source's picture as a view would first show it, once all that it loads is there. `changes` sets parameters. */
export async function drawOnce(
  source: Source,
  frame: Pick<FrameRequest, 'width' | 'height' | 'pixelRatio' | 'time'>,
  changes: Values = {},
  remark?: Job['remark'],
): Promise<{ picture: Pixmap | Paint; request: FrameRequest }> {
  const { parameters: specs, keepAspect, animated } = source.info;
  const { width, height, time } = frame;
  const parameters = new ParameterSet(specs);
  parameters.restore({
    ...changes,
    ...measuredOf(parameters.specs, { width, height }),
    time: animated ? time : undefined,
  });
  const values = { ...parameters.values, ...(keepAspect && fitted(parameters.values, width / height)) };
  const request = { ...frame, values, look: PLAIN_LOOK, revision: 0, complete: true };
  return {
    picture: await source.draw(request, { signal: new AbortController().signal, partial() {}, remark }),
    request,
  };
}
