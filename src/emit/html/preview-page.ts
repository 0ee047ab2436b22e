import { CHROME_CSS } from './chrome.js';
import { htmlPage } from './index.js';
import { escapeHtml } from './text.js';

/** What the server answers for a choice of theme and accent. After a fault it has only `themes` and `messages`. */
export interface PreviewState {
  themes: string[];
  messages: { severity: string; text: string }[];
  table?: { html: string; latex: string; command: string; accent: string; isDark: boolean };
}

const CSS = `
.bar strong{margin-right:auto;overflow-wrap:anywhere}
.bar label{display:flex;gap:.5rem;align-items:center;color:var(--soft)}
.bar select{color:var(--ink)}
#accent{width:2.6rem;height:2.2rem;padding:2px;border:1px solid #c9c5bb;border-radius:.5rem;background:#fff}
#reset:disabled{opacity:.45}
#status{min-width:5.5rem;color:#14632b}
#status.lost{color:#a8201a}
main{max-width:72rem;margin:1.6rem auto;padding:0 1.2rem}
.paper{min-height:16rem;padding:3rem 2rem;border:1px solid var(--line);border-radius:.8rem;box-shadow:0 8px 24px -16px #00000040}
.paper.stale>*{opacity:.3}
#messages pre{white-space:pre-wrap;border-left:4px solid #8a94a0;background:#fff;color:var(--ink)}
#messages .warning{border-color:#c98a00}
#messages .error{border-color:#a8201a;background:#fff3f1}
#command{display:block;margin:1rem 0 .4rem;font:13px/1.6 var(--mono);overflow-wrap:anywhere;user-select:all}
`;

export const PREVIEW_SCRIPT = `
const [theme, accent, reset, paper, status] = ['theme', 'accent', 'reset', 'paper', 'status'].map((id) => document.getElementById(id));
let latest = 0;
async function refresh() {
  const request = ++latest;
  const query = new URLSearchParams({ theme: theme.value, accent: reset.disabled ? '' : accent.value });
  const { themes, messages, table } = await (await fetch('/table?' + query)).json();
  if (request !== latest) return;
  const chosen = theme.value;
  if (themes.length > 0) theme.replaceChildren(theme.options[0], ...themes.map((name) => new Option(name, name, false, name === chosen)));
  const listings = messages.map(({ severity, text }) => Object.assign(document.createElement('pre'), { className: severity, textContent: text }));
  document.getElementById('messages').replaceChildren(...listings);
  paper.classList.toggle('stale', !table);
  if (!table) return;
  paper.innerHTML = table.html;
  paper.classList.toggle('dark', table.isDark);
  document.getElementById('latex').textContent = table.latex;
  document.getElementById('command').textContent = table.command;
  if (reset.disabled) accent.value = table.accent;
}
theme.addEventListener('change', refresh);
accent.addEventListener('input', () => { reset.disabled = false; refresh(); });
reset.addEventListener('click', () => { reset.disabled = true; refresh(); });
const events = new EventSource('/events');
events.onmessage = () => { Object.assign(status, { className: '', textContent: 'Watching' }); refresh(); };
events.onerror = () => Object.assign(status, { className: 'lost', textContent: 'Disconnected' });
`;

export function previewPage(file: string): string {
  const body = `<div class="bar"><strong>${escapeHtml(file)}</strong>
<label>Theme <select id="theme"><option value="">As configured</option></select></label>
<label>Accent <input id="accent" type="color"></label><button id="reset" type="button" disabled>Reset</button><span id="status" role="status"></span></div>
<main><div id="messages" role="alert"></div><div id="paper" class="paper"></div>
<code id="command"></code><details><summary>LaTeX</summary><pre id="latex" tabindex="0"></pre></details></main>
<script src="/preview.js"></script>`;
  return htmlPage(`${file} – tabtheme`, `<link rel="icon" href="data:,"><style>${CHROME_CSS}${CSS}</style>`, body);
}
