import type { Layout } from '../generated/types.js';

/** What the format, or the environment that the spec names, can do with this table. */
export interface Means {
  /** Whether the table runs over pages. */
  breaks: 'always' | 'never' | 'if needed';
  canScale: boolean;
  /** Whether fitting has to make the table exactly `layout.width` wide. */
  fills: boolean;
  /** Whether the environment shares out the spare room, as tabularx does. */
  stretchesItself?: boolean;
}

/** The steps that fitting may take. */
export type Steps = Record<'wrap' | 'lengthen' | 'shrink' | 'split', boolean>;

const NO_STEPS: Steps = { wrap: false, lengthen: false, shrink: false, split: false };

const STEPS_BY_FIT: Record<Extract<Layout['fit'], string>, Steps> = {
  none: NO_STEPS,
  wrap: { ...NO_STEPS, wrap: true },
  shrink: { wrap: true, lengthen: true, shrink: true, split: false },
  auto: { wrap: true, lengthen: true, shrink: true, split: true },
};

/** With `columnSpec`, fitting may only let the table run over pages. With a size to scale to, it does nothing. */
export function stepsAllowed({ fit = 'auto', columnSpec, resize, resizeHeight }: Layout): Steps {
  if (resize ?? resizeHeight) return NO_STEPS;
  const steps = STEPS_BY_FIT[fit === true ? 'auto' : fit || 'none'];
  return columnSpec === undefined ? steps : { ...NO_STEPS, lengthen: steps.lengthen };
}
