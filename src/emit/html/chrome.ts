/** The look that the gallery and the preview share. */
export const CHROME_CSS = `
:root{--ink:#1c2128;--soft:#5b6470;--line:#e2dfd8;--desk:#f5f3ee;--brand:#17476b;--mono:ui-monospace,"SF Mono",Menlo,Consolas,"DejaVu Sans Mono",monospace}
*{box-sizing:border-box}
[hidden]{display:none!important}
body{margin:0;background:var(--desk);color:var(--ink);font:15px/1.5 system-ui,"Segoe UI",Roboto,"Helvetica Neue",Arial,sans-serif}
button,input,select{font:inherit;color:inherit}
:focus-visible{outline:2px solid var(--brand);outline-offset:2px}
.bar{position:sticky;top:0;z-index:2;display:flex;flex-wrap:wrap;gap:.6rem 1.2rem;align-items:center;padding:.7rem max(1.2rem,50% - 43rem);background:#f5f3eef2;border-bottom:1px solid var(--line)}
.bar input[type=search],.bar select,.bar button{padding:.42rem .8rem;border:1px solid #c9c5bb;border-radius:.5rem;background:#fff}
.paper{display:grid;align-content:center;overflow:auto;padding:1.6rem 1.2rem;background:#fff;color:#000;font-size:16px}
.paper.dark{background:#10151d;color:#e8edf4}
summary{cursor:pointer;color:var(--soft);font-size:.85rem;padding:.3rem 0}
pre{margin:.2rem 0 .6rem;padding:.8rem 1rem;max-height:24rem;overflow:auto;border-radius:.5rem;background:#1b2330;color:#e8edf4;font:12px/1.55 var(--mono)}
`;
