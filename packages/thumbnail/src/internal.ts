export { Frames } from './drawing/frames.ts';
export { KeptRenderer, startRenderer } from './drawing/kept-renderer.ts';
export type { Composition, Progress, SceneSubject, Shot, Subject } from './drawing/subject.ts';
export { placeCamera } from './framing/place-camera.ts';
export { openModel } from './model/open-model.ts';
export { isSequence, type Moment } from './motion/timeline.ts';
export { turntableOf } from './motion/turntable.ts';
