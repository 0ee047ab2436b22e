import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SIGNATURE } from '../../base/signature.js';
import { htmlPage } from '../../emit/html/index.js';
import { ownFolder } from '../../project/themes/packs.js';
import type { Workspace } from '../../web/studio/model/workspace.js';

const readBundle = (name: string): string => readFileSync(join(ownFolder(), 'dist', name), 'utf8');

/** The whole studio in one file. Its policy lets it run its own script only, and speak only to its own server, if any. */
export function studioPage(workspace: Workspace): string {
  const script = readBundle('studio.js');
  const policy = [
    "default-src 'none'",
    `script-src 'sha256-${createHash('sha256').update(script).digest('base64')}'`,
    "style-src 'unsafe-inline'",
    'img-src data:',
    'font-src data:',
    "base-uri 'none'",
    "form-action 'none'",
    ...(workspace.server ? ["connect-src 'self'", 'frame-src blob:'] : []),
  ];
  const head = `<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<meta name="referrer" content="no-referrer">
<link rel="icon" href="data:,">
<style>${readBundle('studio.css')}</style>`;
  const body = `<div id="studio"></div><noscript>The studio needs JavaScript.</noscript>
<script id="workspace" type="application/json">${JSON.stringify(workspace).replaceAll('<', '\\u003c')}</script>
<script>${script}</script>`;
  return `<!-- ${SIGNATURE}. -->\n${htmlPage('tabtheme studio', head, body)}`;
}
