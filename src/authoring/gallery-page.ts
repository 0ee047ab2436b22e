import { SIGNATURE } from '../base/signature.js';
import { htmlPage } from '../emit/html/index.js';
import { escapeHtml } from '../emit/html/text.js';
import { PAGE_FILES } from '../generated/pages.js';

export interface GalleryCard {
  name: string;
  description: string;
  /** The heading that it stands under. */
  group: string;
  command: string;
  isDark: boolean;
  /** The table, as HTML. The other fields are text. */
  html: string;
  yaml: string;
  latex: string;
}

/** More cards than these open as thumbnails. */
const MOST_IN_FULL = 8;

function writeCard({ name, description, command, isDark, html, yaml, latex }: GalleryCard): string {
  const listing = (title: string, code: string): string =>
    `<details><summary>${title}</summary><pre tabindex="0">${escapeHtml(code)}</pre></details>`;
  return `<article data-name="${escapeHtml(name.toLowerCase())}">
<div class="paper${isDark ? ' dark' : ''}">${html}</div>
<div class="about"><h3>${escapeHtml(name)}</h3><p>${escapeHtml(description)}</p>
<button class="copy" type="button"><code>${escapeHtml(command)}</code><span aria-live="polite">Copy</span></button>
${listing('YAML', yaml)}${listing('LaTeX', latex)}</div>
</article>`;
}

/** `columns` is the number of the table's, which sets how wide the cards are. */
export function galleryPage(cards: readonly GalleryCard[], subject: string, columns: number): string {
  const sections = [...new Set(cards.map(({ group }) => group))].map((group) => {
    const own = cards.filter((card) => card.group === group).map(writeCard);
    return `<section><h2>${escapeHtml(group)}</h2><div class="cards">\n${own.join('\n')}\n</div></section>`;
  });
  const isCompact = cards.length > MOST_IN_FULL;
  const body = `<header><h1>One table, ${cards.length} looks</h1>
<p>Themes on ${escapeHtml(subject)}. Click a command to copy it.</p></header>
<div class="bar"><input id="filter" type="search" placeholder="Filter by name" aria-label="Filter by name"><span id="count" role="status">${cards.length} themes</span>
<label><input id="compact" type="checkbox"${isCompact ? ' checked' : ''}> Compact</label></div>
<main${isCompact ? ' class="compact"' : ''} style="--card:${Math.max(26, columns * 5)}rem">\n${sections.join('\n')}\n</main>
<script>${PAGE_FILES['gallery.js']}</script>`;
  return `<!-- ${SIGNATURE}. -->\n${htmlPage('tabtheme gallery', `<style>${PAGE_FILES['gallery.css']}</style>`, body)}`;
}
