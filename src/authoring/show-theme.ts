import { formatPosition } from '../base/diagnostics.js';
import type { Project, SpecLayer } from '../project/project.js';
import { toYaml } from '../schema/write-settings.js';
import { originOf } from '../theme/merge.js';
import { flattenTheme } from '../theme/resolve.js';

/** The theme that the layers ask for, merged. `explained` is YAML with the file and line behind each value. */
export function showTheme(project: Project, layers: readonly SpecLayer[], form: 'yaml' | 'explained' | 'json'): string {
  const stack = project.themeStack(layers);
  const theme = flattenTheme(stack);
  if (form === 'json') return `${JSON.stringify(theme, null, 2)}\n`;
  const origin = (path: string[]): string => {
    const { file, line } = originOf(stack.layers, path);
    return formatPosition({ file, line });
  };
  return toYaml(theme, form === 'explained' ? origin : undefined);
}
