import { SIGNATURE } from '../emitted.js';
import { CHROME_CSS } from './chrome.js';
import { htmlPage } from './index.js';
import { escapeHtml } from './text.js';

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

const CSS = `
header,main{max-width:88.4rem;margin:0 auto;padding:0 1.2rem}
header{padding-top:3.2rem;padding-bottom:1.6rem}
h1{margin:0;font:400 clamp(2rem,5vw,3.1rem)/1.1 "Latin Modern Roman","Iowan Old Style",Georgia,serif;letter-spacing:-.01em}
header p{margin:.7rem 0 0;max-width:42rem;color:var(--soft);font-size:1.05rem}
.bar input{flex:0 1 22rem;min-width:0}
#count{color:var(--soft)}
h2{margin:2.4rem 0 1rem;color:var(--soft);font-size:.8rem;letter-spacing:.09em;text-transform:uppercase}
.cards{display:grid;grid-template-columns:repeat(auto-fill,minmax(min(100%,var(--card)),1fr));gap:1.4rem}
article{display:flex;flex-direction:column;min-width:0;overflow:hidden;border:1px solid var(--line);border-radius:.8rem;background:#fff;box-shadow:0 1px 2px #0000000a,0 8px 24px -16px #00000040}
article .paper{flex:1;font-size:15px}
.about{padding:1rem 1.2rem .6rem;border-top:1px solid var(--line);background:#fcfbf8}
h3{margin:0;font-size:1.1rem}
.about p{min-height:3em;margin:.1rem 0 .5rem;color:var(--soft);font-size:.9rem}
.copy{display:flex;gap:1rem;justify-content:space-between;width:100%;margin-bottom:.4rem;padding:.5rem .7rem;border:1px solid var(--line);border-radius:.5rem;background:#fff;cursor:pointer;text-align:left}
.copy:hover{border-color:var(--brand)}
.copy code{overflow-wrap:anywhere;font:13px/1.6 var(--mono)}
.copy span{color:var(--brand);font-size:.85rem;font-weight:600}
main{padding-bottom:4rem}
`;

const SCRIPT = `
const cards = [...document.querySelectorAll('article')];
const filter = document.getElementById('filter');
filter.addEventListener('input', () => {
  const wanted = filter.value.trim().toLowerCase();
  for (const card of cards) card.hidden = !card.dataset.name.includes(wanted);
  for (const section of document.querySelectorAll('section')) section.hidden = !section.querySelector('article:not([hidden])');
  const shown = cards.filter((card) => !card.hidden).length;
  document.getElementById('count').textContent = shown === 0 ? 'No theme has that name' : shown + ' of ' + cards.length + ' themes';
});
for (const button of document.querySelectorAll('.copy')) {
  button.addEventListener('click', async () => {
    const [code, label] = button.children;
    try {
      await navigator.clipboard.writeText(code.textContent);
      label.textContent = 'Copied';
    } catch {
      getSelection().selectAllChildren(code);
      label.textContent = document.execCommand('copy') ? 'Copied' : 'Selected';
    }
    setTimeout(() => { label.textContent = 'Copy'; }, 1500);
  });
}
`;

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
  const body = `<header><h1>One table, ${cards.length} looks</h1>
<p>Every theme that tabtheme finds here, on ${escapeHtml(subject)}. Click a command to copy it.</p></header>
<div class="bar"><input id="filter" type="search" placeholder="Filter by name" aria-label="Filter by name"><span id="count" role="status">${cards.length} themes</span></div>
<main style="--card:${Math.max(26, columns * 5)}rem">\n${sections.join('\n')}\n</main>
<script>${SCRIPT}</script>`;
  return `<!-- ${SIGNATURE}. -->\n${htmlPage('tabtheme gallery', `<style>${CHROME_CSS}${CSS}</style>`, body)}`;
}
