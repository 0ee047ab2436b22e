// Puts the panels of one table after each other.

import type { Frame } from '../../fit/fitted.js';
import type { Host } from '../../generated/types.js';
import { type Code, explained, indented } from './code.js';
import { landscapeGuard, oneColumnGuard } from './guards.js';
import type { PackageList } from './packages.js';

/** A panel's code. The last line of a float is given apart. */
export interface PanelCode {
  start: Code;
  end?: string;
}

/** LaTeX can hold 52 floats that wait for their place, and the document has some of its own. */
const MOST_WAITING = 24;

function onFrames(panels: PanelCode[], slides: NonNullable<Frame['slides']>): Code {
  return panels.map(({ start, end }, i) =>
    slides === 'own frames'
      ? ['\\begin{frame}', indented(start, end), '\\end{frame}']
      : [i > 0 && '\\framebreak', start, end],
  );
}

/** endfloat ends a float at the first line that holds nothing but its \end, and leaves one marker for all up to there. */
function asOneDelayedFloat(panels: PanelCode[]): Code {
  return panels.map(({ start, end = '' }, i) => [
    start,
    i < panels.length - 1 ? explained(`${end}\\clearpage`, 'for endfloat, the table goes on') : end,
  ]);
}

function onLandscapePages(code: Code, packages: PackageList, host: Host | undefined): Code {
  packages.add('pdflscape');
  return [
    '\\begingroup',
    landscapeGuard(host),
    oneColumnGuard(host),
    '\\begin{landscape}',
    indented(code),
    '\\end{landscape}',
    '\\endgroup',
  ];
}

export function inSequence(panels: PanelCode[], frame: Frame, packages: PackageList, host: Host | undefined): Code {
  if (frame.slides) return onFrames(panels, frame.slides);
  const floats = frame.float !== false && !frame.environment.isLong;
  // The APA's classes rename the float that they delay, so its first end has to be seen.
  const isOneFloat = host?.traits.includes('delays-floats') && !/^apa[67]$/.test(host.documentClass);
  if (floats && !frame.landscape && isOneFloat) return asOneDelayedFloat(panels);
  const code = panels.map(({ start, end }, i) => [
    i > 0 &&
      (floats
        ? i % MOST_WAITING === 0 && explained('\\clearpage', 'LaTeX cannot hold more floats')
        : !frame.environment.isLong && '\\medskip'),
    start,
    end,
  ]);
  return frame.landscape ? onLandscapePages(code, packages, host) : code;
}
