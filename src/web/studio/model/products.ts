// The files that a theme can be taken away as.

import { gzipSync } from 'fflate';
import { createTar } from 'nanotar';
import { type Diagnostic, fail, quote, TabthemeError, throwIfAny } from '../../../base/diagnostics.js';
import { describeLook } from '../../../compose/look.js';
import { writePackage } from '../../../emit/sty/index.js';
import { packFiles, slugOf } from '../../../theme/pack-files.js';
import { packageNameOf, shortNameOf } from '../../../theme/pack-name.js';
import { attempt, isError } from './attempt.js';
import type { Draft } from './draft.js';
import { portable } from './portable.js';

export interface Product<Content = string> {
  file: string;
  content: Content;
  messages: Diagnostic[];
}

/** In bytes: what the plain header of a tar file has room for. */
const LONGEST_PATH = 100;

export function themeFile({ name, text }: Draft, home: string | undefined): Product {
  return { file: home?.split(/[\\/]/).at(-1) ?? `${slugOf(name)}.yaml`, content: text, messages: [] };
}

export function styFile({ name, theme, findings }: Draft): Product {
  if (!theme) throw new TabthemeError(findings);
  const messages: Diagnostic[] = [];
  const content = writePackage(describeLook(theme), { name: slugOf(name), title: name }, (message) =>
    messages.push(message),
  );
  return { file: `${slugOf(name)}.sty`, content, messages };
}

/** A tarball as `npm pack` makes one. A theme that fails its check is refused, as it is there. */
export function packFile(draft: Draft, shortName: string): Product<Uint8Array> & { reference: string } {
  const name =
    attempt(() => packageNameOf(shortName)).value ??
    fail(`npm takes no pack called ${quote(shortName)}`, {
      hint: 'use letters, digits and hyphens, as in my-lab or @lab/tables',
    });
  const theme = portable(draft);
  throwIfAny(theme.findings.filter(isError));
  const sty = styFile(theme);
  const files = [...packFiles({ name, theme: { name: theme.name, yaml: theme.text } }), [sty.file, sty.content]];
  const entries = files.map(([path, data]) => ({ name: `package/${path}`, data }));
  if (entries.some((entry) => new TextEncoder().encode(entry.name).length >= LONGEST_PATH))
    fail("the theme's name is too long for a file in a pack", { hint: 'shorten it' });
  const { version } = JSON.parse(entries.find((entry) => entry.name === 'package/package.json')?.data ?? '{}');
  return {
    file: `${name.replace('@', '').replace('/', '-')}-${version}.tgz`,
    content: gzipSync(new Uint8Array(createTar(entries, { attrs: { mode: '644' } }))),
    reference: `${shortNameOf(name)}/${theme.name}`,
    messages: theme.findings,
  };
}
