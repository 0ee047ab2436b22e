import { type Report, throwIfAny } from '../../base/diagnostics.js';
import type { Project } from '../../project/project.js';
import { isError } from '../../web/studio/model/attempt.js';
import { withoutSchemaLine } from '../../web/studio/model/schema-line.js';
import type { Subject } from '../../web/studio/model/workspace.js';
import { studioPage } from './page.js';
import { loadWorkspace, type StudioRequest } from './workspace.js';

/** The studio as a file that needs no server. */
export async function offlineStudio(project: Project, request: StudioRequest, report: Report): Promise<string> {
  const { workspace } = await loadWorkspace(project, request);
  const { given, defaults, opened } = workspace;
  const found = [...workspace.messages, ...(given?.messages ?? [])];
  throwIfAny(found.filter(isError));
  found.forEach(report);
  if (given?.hasFunctions || defaults.hasFunctions) {
    const message = "the page cannot run the config's functions, so its tables are shown without them";
    const warning = { severity: 'warning', message, hint: 'the served studio runs them' } as const;
    report(warning);
    workspace.messages.push(warning);
  }
  if (given) report({ severity: 'note', message: `the page holds all the data of ${given.title}` });
  const alone: Partial<Subject> = { hasFunctions: false, words: undefined };
  return studioPage({
    ...workspace,
    opened: { text: withoutSchemaLine(opened.text) },
    given: given && { ...given, ...alone },
    defaults: { ...defaults, hasFunctions: false },
  });
}
