import { diagnosticsOf } from '../../base/diagnostics.js';
import { Disk, statOf } from '../../disk/files.js';
import { readSettings, readSettingsText } from '../../project/settings-file.js';
import { keysAt } from '../../schema/lookup.js';
import { isMap } from '../../schema/source.js';

export type FileKind = 'data' | 'spec' | 'theme';

/** JSON is data unless its keys leave no doubt: a table may well have columns called `name` or `source`. */
function kindOfJson(path: string): FileKind {
  const { value } = readSettings(new Disk(), path);
  if (!isMap(value)) return 'data';
  const fits = (schema: 'theme' | 'table', key: string): boolean =>
    typeof value[key] === 'string' &&
    Object.keys(value).every((own) => ['$schema', ...keysAt(schema, [])].includes(own));
  return fits('theme', 'name') ? 'theme' : fits('table', 'source') ? 'spec' : 'data';
}

/** By its lines, so that a file with a fault still opens as what it is. One that is not there is a new theme. */
function kindOfYaml(path: string): FileKind {
  const text = statOf(path) ? readSettingsText(new Disk(), path) : '';
  const keys = [...text.matchAll(/^(?:\{\s*)?["']?(\w+)["']?\s*:/gm)].map(([, key = '']) => key);
  const isOfSpecs = (key: string): boolean => keysAt('table', []).includes(key) && !keysAt('theme', []).includes(key);
  if (keys.includes('name') || keys.includes('extends')) return 'theme';
  return keys.some(isOfSpecs) ? 'spec' : 'theme';
}

/** What the file after `studio` is. */
export function kindOf(path: string): FileKind {
  if (/\.(?:conf|ini|cfg)$/i.test(path)) return 'spec';
  if (/\.ya?ml$/i.test(path)) return kindOfYaml(path);
  try {
    return /\.json$/i.test(path) ? kindOfJson(path) : 'data';
  } catch (error) {
    // The reader of data will say what is wrong.
    diagnosticsOf(error);
    return 'data';
  }
}
