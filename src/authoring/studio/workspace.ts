// Reads all that the page needs from a project.
import type { Diagnostic } from '../../base/diagnostics.js';
import { type Job, Project, type SpecLayer } from '../../project/project.js';
import { attempt } from '../../web/studio/model/attempt.js';
import type { Opened, Workspace } from '../../web/studio/model/workspace.js';
import { gatherCatalog } from './catalog.js';
import { openHome } from './home.js';
import { chosenFile, plainStarter, starterFor } from './opening.js';
import { defaultsOf, readGiven, specimenOf } from './subjects.js';

export interface StudioRequest {
  /** The specs and flags. It is asked anew after any change. */
  layersIn(project: Project): SpecLayer[];
  /** The paths that the command line names, if it does. */
  data?: string;
  theme?: string;
  /** The words of the command that renders the data, but for the theme. */
  words: string[];
}

export interface Loaded {
  workspace: Workspace;
  /** The theme file that is open. */
  path?: string;
  /** The one that the given data is fitted to. */
  document?: Job['document'];
}

/** A chosen file that `mayOpen` refuses becomes the parent of a new theme. */
export async function loadWorkspace(
  project: Project,
  request: StudioRequest,
  mayOpen: (path: string) => boolean = () => true,
): Promise<Loaded> {
  const messages: Diagnostic[] = [];
  const layers = request.layersIn(project);
  const source = request.data ?? project.merge(layers).source;
  const chosen = attempt(() => chosenFile(project, layers)).value;
  const path = request.theme ?? (chosen !== undefined && mayOpen(chosen) ? chosen : undefined);
  const starter = (): string => {
    const { value, faults } = attempt(() => starterFor(project, layers, source !== undefined, path));
    messages.push(...faults);
    return value ?? plainStarter(path);
  };
  const opened: Opened = path === undefined ? { text: starter() } : openHome(project.disk, path, starter);
  if (opened.home?.exists === false)
    messages.push({
      severity: 'note',
      message: 'there is no such file yet, so this is a new theme',
      file: opened.home.file,
    });
  const catalog = gatherCatalog(project, layers, { text: opened.text, path }, (message) => messages.push(message));
  const given = source === undefined ? undefined : await readGiven(project, layers, source);
  const workspace = {
    catalog,
    opened,
    specimen: specimenOf(project, given ? [] : layers),
    given: given && { ...given.subject, words: request.words },
    defaults: defaultsOf(project),
    messages,
  };
  return { workspace, path, document: given?.document };
}

/** For a visitor without the token, such as one who follows a link to a theme: the built-in themes, and nothing else. */
export async function loadGuestWorkspace(): Promise<Workspace> {
  const { workspace } = await loadWorkspace(await Project.open({ config: false }), { layersIn: () => [], words: [] });
  const { files, choices } = workspace.catalog;
  const links = Object.fromEntries(Object.entries(files[0]?.links ?? {}).filter(([, link]) => 'builtIn' in link));
  const catalog = {
    files: [{ file: '', text: '', links }],
    choices: choices.filter(({ reference }) => Object.hasOwn(links, reference)),
    base: [],
    overrides: [],
  };
  const note: Diagnostic = {
    severity: 'note',
    message: 'this address lacks the token of the running studio, so the page has none of your files',
    hint: 'for those, open the address that `tabtheme studio` has printed',
  };
  return { ...workspace, catalog, messages: [note] };
}
