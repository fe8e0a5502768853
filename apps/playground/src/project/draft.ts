import { LOOP_LIMITS, type LoopLimits } from '../loops/limits.ts';
import type { Files } from './project.ts';

export const isShaderFile = (name: string): boolean => name.endsWith('.wgsl');

/** The code of an example, with what the visitor has made of it. */
export class Draft {
  readonly original: Files;
  files: Files;
  /** A script can do all that the page can, so one from a link waits until the visitor asks for it to be run. */
  awaitsConsent: boolean;
  limits: LoopLimits = LOOP_LIMITS[0];

  /** `linked` holds the files that came in an address. */
  constructor(original: Files, linked: Files = {}) {
    this.original = original;
    this.files = { ...original, ...linked };
    this.awaitsConsent = this.hasEditedScripts;
  }

  /** The files that differ from the example's. */
  get edits(): Files {
    return Object.fromEntries(Object.entries(this.files).filter(([name, text]) => text !== this.original[name]));
  }

  get isEdited(): boolean {
    return Object.keys(this.edits).length > 0;
  }

  get hasEditedScripts(): boolean {
    return !Object.keys(this.edits).every(isShaderFile);
  }

  /** Whether it has scripts that may not be run yet. */
  get isHeldBack(): boolean {
    return this.awaitsConsent && this.hasEditedScripts;
  }

  /** The next higher limits on its loops, if there are any. */
  get higherLimits(): LoopLimits | undefined {
    return LOOP_LIMITS[LOOP_LIMITS.indexOf(this.limits) + 1];
  }

  edit(name: string, text: string): void {
    this.files = { ...this.files, [name]: text };
  }
}
