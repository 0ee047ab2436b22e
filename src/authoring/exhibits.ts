// Chooses and orders the themes that a gallery shows.

import { diagnosticsOf, type Report } from '../base/diagnostics.js';
import type { Project } from '../project/project.js';
import type { ThemeInfo } from '../project/public-types.js';
import { findBuiltIn } from '../theme/built-in.js';

export interface Exhibit {
  name: string;
  description: string;
  /** The heading that it stands under. */
  group: string;
  /** What selects it after -t. Unset for the config's theme, which needs no flag. */
  choice: string | undefined;
}

const PROJECT = 'This project';
const DESIGNED = ['Journal', 'Harbor', 'Ledger', 'Linen', 'Appendix', 'Midnight'];
const AFTER_GUIDES = ['APA', 'AMA', 'Lancet', 'APS', 'IEEE'];
const BUILT_IN_GROUPS = ['Designed for tabtheme', 'After style guides', 'Classics', 'Mixins, to put on top of a theme'];

function groupOf({ name, source, mixin }: ThemeInfo): string {
  if (source !== 'built-in') return source.includes('tabtheme-pack') ? source : PROJECT;
  return BUILT_IN_GROUPS[mixin ? 3 : DESIGNED.includes(name) ? 0 : AFTER_GUIDES.includes(name) ? 1 : 2] as string;
}

/** A palette would change nothing in the default theme, so it is shown on a coloured one. */
function choiceFor({ name, reference, source }: ThemeInfo): string {
  const theme = source === 'built-in' ? findBuiltIn(name)?.value : undefined;
  return theme?.mixin && theme.palette ? `Harbor,${reference}` : reference;
}

function describe(project: Project, choice: string | undefined, group: string): Exhibit {
  const { name, description = '' } = project.themeAlone(choice).about;
  return { name, description, group, choice };
}

/** The config may name a file or a stack, which no list of themes has. */
function configured(project: Project, report: Report): Exhibit[] {
  if (project.config.value.theme === undefined) return [];
  try {
    return [describe(project, undefined, PROJECT)];
  } catch (error) {
    for (const fault of diagnosticsOf(error)) report({ ...fault, severity: 'warning' });
    return [];
  }
}

/** The project's own come first, then packs, then the built-ins. */
export function exhibitsOf(project: Project, choices: readonly string[] | undefined, report: Report): Exhibit[] {
  if (choices) return choices.map((choice) => describe(project, choice, 'Chosen themes'));
  const rank = (info: ThemeInfo): number =>
    BUILT_IN_GROUPS.indexOf(groupOf(info)) * 100 + [...DESIGNED, ...AFTER_GUIDES].indexOf(info.name);
  const listed = project.themes
    .list(report)
    .sort((a, b) => rank(a) - rank(b))
    .map((info) => ({
      name: info.reference,
      description: info.description,
      group: groupOf(info),
      choice: choiceFor(info),
    }));
  const isListed = ({ name }: Exhibit): boolean =>
    listed.some((other) => other.group === PROJECT && other.name === name);
  return [...configured(project, report).filter((own) => !isListed(own)), ...listed];
}
