import type { Host } from '../generated/types.js';
import { latexmkSettings } from './latexmk.js';
import { classOf, type Outline, packagesIn } from './outline.js';

type Engine = Host['engine'];

const NEEDS_XETEX = /^(?:xeCJK|xltxtra|xunicode|xepersian|xecyr|xgreek|mathspec|bidi|ctex(?:art|rep|book|beamer)?)$/;
const NEEDS_LUATEX = /^(?:lua(?:code|texja.*|textra|otfload|mplib|-ul|-widow-control)|selnolig)$/;
const NEEDS_EITHER = /^(?:fontspec|polyglossia|unicode-math|fontsetup|.*-otf)$/;
const PDF_MODES: Record<string, Engine> = { 4: 'lualatex', 5: 'xelatex' };

/** What the author has told an editor, arara or latexmk. */
function declaredEngine({ main, sources }: Outline): Engine | undefined {
  const opening = sources.get(main)?.slice(0, 2000) ?? '';
  const comment = /%\s*(?:!\s*TeX\s+(?:TS-)?program\s*=|arara:)\s*(pdf|lua|xe)(?:la)?tex/i.exec(opening)?.[1];
  if (comment) return `${comment.toLowerCase()}latex` as Engine;
  const settings = latexmkSettings(main);
  const command = /\b(?:lua|xe)latex\b/.exec(settings.get('pdflatex') ?? '')?.[0];
  return PDF_MODES[settings.get('pdf_mode') ?? ''] ?? (command as Engine | undefined);
}

/** A preamble that asks which engine runs it works with any. */
function withoutEngineTests(preamble: string): string {
  return preamble.replace(/\\if(?:pdf|xe|lua|tu)tex\b[\s\S]{0,3000}?\\fi\b/gi, '');
}

function impliedEngine({ preamble }: Outline): Engine {
  const code = withoutEngineTests(preamble);
  const names = [classOf({ preamble }).name, ...packagesIn(code).keys()];
  const loads = (pattern: RegExp): boolean => names.some((name) => pattern.test(name));
  if (loads(NEEDS_XETEX) || /\\RequireXeTeX/.test(code)) return 'xelatex';
  const isUnicode =
    loads(NEEDS_LUATEX) || loads(NEEDS_EITHER) || /\\(?:directlua|babelfont|RequireLuaTeX)|bidi\s*=\s*basic/.test(code);
  return isUnicode ? 'lualatex' : 'pdflatex';
}

/** The engine that compiles the document, as far as its files tell. */
export function engineOf(outline: Outline): Engine {
  return declaredEngine(outline) ?? impliedEngine(outline);
}
