// The environments that are open at a place, and what has been set in each.

import type { Place } from './files.js';
import { matchAt } from './nodes.js';

/** An environment, from its \begin. */
export interface Scope extends Place {
  /** Empty for the document itself. */
  name: string;
  /** Its arguments, then each command in it that may change the look of a table. */
  settings: string[];
  labels: string[];
  /** Whether it has a \captionof{table}, and so stands for a float. */
  isCaptioned?: boolean;
  /** At its \end. */
  end?: Place;
  /** The one around it, and how many settings that had when this one began. */
  outer?: { scope: Scope; settings: number };
}

/** What a scope has set before some place in it. */
export type InForce = Pick<Scope, 'name' | 'settings'>;

/** A place, with what is in force there. */
export interface Spot extends Place {
  /** Outermost first. The preamble has none. */
  scopes: InForce[];
}

/** TeX allows no more open groups. If there seem to be more, a macro has closed the outermost, or they never end. */
const MOST_SCOPES = 255;

const ARGUMENT = String.raw`\[[^\]]{0,200}\]|\{(?:[^{}]|\{(?:[^{}]|\{[^{}]{0,400}\}){0,400}\}){0,400}\}`;
const ARGUMENTS = new RegExp(String.raw`(?:[ \t]*(?:${ARGUMENT}|\\[a-zA-Z]+(?=\s*\{))){0,4}`, 'y');
const FRAME_EDGE = /\\(begin|end)\{frame\}/g;

const SETTING = new RegExp(
  '^(?:(?:one|two)column(?:grid)?|maketitle|appendix|(?:new|restore)geometry|(?:set|addto)length|linespread|setstretch|' +
    '(?:single|onehalf|double)spacing|tiny|(?:script|footnote|normal)size|small|[lL]arge|fontsize|(?:rm|sf|tt)family|' +
    'rowcolors|selectlanguage|shorthando(?:n|ff)|renewcommand|newcolumntype|captionsetup|column|parbox|resizebox|subfloat)$',
);
/** A command on a line of its own is likely to be a switch, be it the class's or the author's. */
const ON_ITS_OWN_LINE = /(?<=^|\n)\\[a-zA-Z]+[ \t\r]*\n/y;

const argumentsAt = (text: string, offset: number): string => matchAt(ARGUMENTS, text, offset)?.[0] ?? '';

/** Settings are only appended, so a saved count tells which were in force. One that repeats keeps its last position. */
function inForce(innermost: Scope['outer']): InForce[] {
  const scopes: InForce[] = [];
  for (let own = innermost; own; own = own.scope.outer) {
    const { name, settings } = own.scope;
    scopes.push({ name, settings: [...new Set(settings.slice(0, own.settings).reverse())].reverse() });
  }
  return scopes.reverse();
}

export class ScopeStack {
  /** Outermost first, and without the document. */
  open: Scope[] = [];
  private document: Scope | undefined;

  /** `text` is the live text of the file, and the arguments start at `offset` in it. */
  begin(name: string, place: Place, text: string, offset: number): Scope {
    // The whole text of a beamer frame is a setting, since it decides how much room is left for a table.
    const edge = name === 'frame' ? matchAt(FRAME_EDGE, text, offset) : null;
    const settings = [edge?.[1] === 'end' ? text.slice(offset, edge.index) : argumentsAt(text, offset)];
    const scope = { ...place, name, settings, labels: [], outer: this.innermost() };
    if (this.open.push(scope) > MOST_SCOPES) this.open.shift();
    return scope;
  }

  beginDocument(place: Place): void {
    this.open = [];
    this.document = { ...place, name: '', settings: [], labels: [] };
  }

  /** It closes those inside it too. */
  end(name: string, place: Place): void {
    const depth = this.open.findLastIndex((scope) => scope.name === name);
    const [closed] = depth < 0 ? [] : this.open.splice(depth);
    if (closed) closed.end = place;
  }

  /** Notes the command that starts at `offset`, if it is one that sets something. */
  noteSetting(name: string, text: string, offset: number): void {
    if (this.document && (SETTING.test(name) || matchAt(ON_ITS_OWN_LINE, text, offset)))
      this.innermost()?.scope.settings.push(`\\${name}${argumentsAt(text, offset + name.length + 1)}`);
  }

  /** Few spots are ever asked for their scopes, and a copy for each would take quadratic time. */
  spotAt(place: Place): Spot {
    const innermost = this.document && this.innermost();
    return {
      ...place,
      get scopes() {
        return inForce(innermost);
      },
    };
  }

  private innermost(): Scope['outer'] {
    const scope = this.open.at(-1) ?? this.document;
    return scope && { scope, settings: scope.settings.length };
  }
}
