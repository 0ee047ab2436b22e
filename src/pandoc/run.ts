import { fail } from '../base/diagnostics.js';
import type { Listener } from '../base/listener.js';
import type { Document } from './ast.js';
import { filterDocument } from './filter.js';

/** The versions of the syntax tree whose tables are as we know them: those of Pandoc 2.11 to 3. */
const KNOWN_VERSION = /^1\.2[23]$/;

function parseDocument(json: string): Document {
  try {
    const document: Document = JSON.parse(json);
    if (Array.isArray(document['pandoc-api-version']) && Array.isArray(document.blocks) && document.meta)
      return document;
  } catch {
    // Reported below.
  }
  return fail("the input is not a document in Pandoc's JSON", { hint: 'run it as `pandoc --filter tabtheme-pandoc`' });
}

/** Pandoc's JSON in, and the same out. */
export async function runFilter(json: string, format: string, listener: Listener): Promise<string> {
  const document = parseDocument(json);
  const version = document['pandoc-api-version'].slice(0, 2).join('.');
  if (KNOWN_VERSION.test(version)) return JSON.stringify(await filterDocument(document, format, listener));
  const message = `the tables are left as Pandoc sets them: version ${version} of its syntax tree is not known`;
  listener.report({ severity: 'warning', message, hint: 'use Pandoc 2.11 to 3, or a newer tabtheme' });
  return json;
}
