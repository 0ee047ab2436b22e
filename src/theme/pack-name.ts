import { fail, quote } from '../base/diagnostics.js';

const PREFIX = 'tabtheme-pack';
const WORD = '[a-z0-9][a-z0-9._-]*';
const PACKAGE_NAME = new RegExp(`^(?:${PREFIX}-${WORD}|@${WORD}/${PREFIX}(?:-${WORD})?)$`);

export const isPackName = (name: unknown): name is string => typeof name === 'string' && PACKAGE_NAME.test(name);

/** `acme`, `@lab` and `@lab/acme` are short for package names, which pass unchanged. */
export function packageNameOf(short: string): string {
  const [, scope = '', rest = ''] = /^(@[^/]*\/?)?(.*)$/s.exec(short.toLowerCase()) ?? [];
  const base = rest.startsWith(PREFIX) ? rest : rest ? `${PREFIX}-${rest}` : PREFIX;
  const name = scope ? `${scope.replace('/', '')}/${base}` : base;
  if (isPackName(name)) return name;
  return fail(`${quote(short)} is not the name of a pack`, {
    hint: 'write NAME, @scope or @scope/NAME; a theme file needs ./ or its extension',
  });
}

export function shortNameOf(packageName: string): string {
  return packageName.replace(new RegExp(`${PREFIX}-|/${PREFIX}$`), '');
}
