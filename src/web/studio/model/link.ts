// A theme in the fragment of a URL, which a browser sends to no server.
import { deflateSync, inflateSync, strToU8 } from 'fflate';
import { fail } from '../../../base/diagnostics.js';
import { enforce, limit } from '../../../base/limits.js';
import { shortHash } from '../../../emit/emitted.js';
import { fromBase64, toBase64 } from './base64.js';

const OPENING = '#theme=';
const LONGEST = 64_000;

export const holdsTheme = (link: string): boolean => /^(?:\w+:\S*)?#theme=\S*$/.test(link.trim());

export function toFragment(text: string): string {
  const packed = toBase64(deflateSync(strToU8(text), { level: 9 }));
  const safe = packed.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  if (safe.length > LONGEST) fail('this theme is too long for a link', { hint: 'send its file' });
  return `${OPENING}${shortHash(text)}.${safe}`;
}

function unpack(packed: string): Uint8Array | undefined {
  try {
    const bytes = fromBase64(packed.replaceAll('-', '+').replaceAll('_', '/'));
    // With a buffer to fill, it stops at the limit however far the data would go on.
    return inflateSync(bytes, { out: new Uint8Array(limit('settingsBytes') + 1) });
  } catch {
    return undefined;
  }
}

export function themeIn(link: string): string {
  const [hash, packed = ''] = link.trim().split(OPENING)[1]?.split('.') ?? [];
  const bytes = packed.length > LONGEST ? undefined : unpack(packed);
  enforce('settingsBytes', bytes?.length ?? 0, { file: 'the link' });
  const text = new TextDecoder().decode(bytes);
  if (bytes && shortHash(text) === hash) return text;
  return fail('the theme in this link is damaged', { hint: 'ask for the link again; it may have been cut short' });
}
