import { TabthemeError, throwIfAny } from '../../../base/diagnostics.js';
import { findBuiltIn } from '../../../theme/built-in.js';
import { mergeLayers } from '../../../theme/merge.js';
import { ThemeLibrary } from './catalog.js';
import { type Draft, readDraft } from './draft.js';
import { IDENTITY } from './edit.js';
import { withoutSchemaLine } from './schema-line.js';
import { YamlText } from './yaml-text.js';

const NO_PROJECT = new ThemeLibrary({ files: [], choices: [], base: [], overrides: [] });

/** The theme as others can use it: written out in full if it builds on files of this project, and within a pack's limits. */
export function portable(draft: Draft): Draft {
  if (!draft.stack) throw new TabthemeError(draft.findings);
  const { layers, mixins } = draft.stack;
  const own = mixins?.layers ?? layers;
  let text = withoutSchemaLine(draft.text).replace(/^\n/, '');
  if (own.slice(0, -1).some(({ isBuiltIn }) => !isBuiltIn) || !draft.parents.every(findBuiltIn)) {
    const yaml = new YamlText(text);
    const look = mergeLayers(own, mixins !== undefined);
    const waived = own.flatMap(({ value }) => value.check?.waive ?? []);
    const spent = Object.keys(yaml.value).filter((key) => !IDENTITY.includes(key) && !(key in look));
    for (const [key, value] of Object.entries(look)) yaml.set([key], value);
    for (const key of ['extends', ...spent]) yaml.remove([key]);
    if (waived.length > 0) yaml.set(['check', 'waive'], [...new Set(waived)]);
    text = yaml.toString();
  }
  const result = readDraft(text, text === draft.text ? draft.file : 'the copy for others', NO_PROJECT, true);
  throwIfAny(result.stack ? [] : result.findings);
  return result;
}
