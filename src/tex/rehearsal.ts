// Typesets a whole document, with probes around its tables, to learn what TeX makes of each.
import type { Host } from '../generated/types.js';
import { NO_OUTPUT, runTex } from './engine.js';
import { type DocumentCopy, Mirror } from './mirror.js';
import { type Findings, findingsIn } from './rehearsal-log.js';
import { secondsAllowed } from './run.js';

const USUAL_SECONDS = 300;

const PROBES = String.raw`\makeatletter
\def\@missingfileerror#1#2{\errmessage{File #1.#2 not found}%
  \gdef\@missingfile@area{}\gdef\@missingfile@base{tabtheme-empty}\gdef\@missingfile@ext{tex}}
\renewcommand\includeonly[1]{}
\def\tt@say#1{\immediate\write\m@ne{tabtheme #1}}
\def\tt@show#1{\tt@say{lists}\begingroup\showboxbreadth\maxdimen\showboxdepth\maxdimen#1\endgroup}
\protected\def\tabthemetable#1{\tt@say{table #1 \strip@pt\linewidth}}
\protected\def\tabthemesep{\tt@say{sep \strip@pt\dimexpr\tabcolsep\relax}}
\protected\def\tabthemelists{\tt@show\showlists}
\protected\def\tabthemeend{\tt@say{end}}
\protected\def\tabthemefloatend{\ifhmode\ifinner\else\par\fi\fi\tabthemeend}
% A longtable goes to the page chunk by chunk, and would take its widths from the run before.
\protected\def\tabthemelong{\ifdefined\LT@echunk
  \expandafter\let\csname LT@\romannumeral\numexpr\c@LT@tables+1\endcsname\relax
  \let\tt@echunk\LT@echunk\def\LT@echunk{\tt@echunk\tt@show{\showbox\z@}}\fi}
\protected\def\tabthemelongend{\ifdefined\tt@echunk\let\LT@echunk\tt@echunk\fi\tabthemeend}
\makeatother
`;

/** What the main file has to open with. */
export const REHEARSAL_OPENING = '\\input{tabtheme-probes}';

/** The probes for a table. That of a float ends with the float, whose last line may yet overflow. */
export const PROBE = {
  before: (number: number, isLong: boolean): string => `\\tabthemetable{${number}}${isLong ? '\\tabthemelong' : ''}`,
  inside: '\\tabthemesep',
  after: (place: 'long' | 'float' | 'text'): string =>
    ({ long: '\\tabthemelongend{}', float: '\\tabthemelists{}', text: '\\tabthemelists\\tabthemeend{}' })[place],
  atFloatEnd: '\\tabthemefloatend\n',
};

export const rehearsalSeconds = (): number => secondsAllowed(USUAL_SECONDS);

/** Runs in `temporary`, where a later run finds the references that this one has written. */
export async function rehearse(
  temporary: string,
  copy: DocumentCopy,
  engine: Host['engine'],
): Promise<Findings | 'not installed' | 'timed out'> {
  const mirror = new Mirror(temporary, copy, engine);
  mirror.write('tabtheme-main.tex', copy.files.get(copy.main) ?? '');
  mirror.write('tabtheme-probes.tex', PROBES);
  mirror.write('tabtheme-empty.tex', '');
  const { ending, log } = await runTex(
    { engine, source: 'tabtheme-main.tex', job: mirror.job, flags: [NO_OUTPUT[engine]], seconds: rehearsalSeconds() },
    mirror,
  );
  return typeof ending === 'string' ? ending : findingsIn(log);
}
