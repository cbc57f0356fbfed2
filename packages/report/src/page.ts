import { type Content, html, Markup } from "./html.ts";

const STYLE = `
:root { color-scheme: light; }
body { margin: 0 auto; max-width: 760px; padding: 24px 16px 48px; color: #1c1f23; background: white; font: 16px/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
h1 { margin: 0 0 16px; font-size: 26px; line-height: 1.2; }
h2 { margin: 32px 0 8px; font-size: 20px; }
h3 { margin: 32px 0 8px; font-size: 17px; }
p { margin: 8px 0; }
.note, figcaption { color: #5b6470; font-size: 14px; }
article { margin: 12px 0; padding: 10px 16px; border-left: 4px solid #0072b2; background: #f3f6f9; }
article h2 { margin: 0; font-size: 17px; }
.claim { display: inline-block; margin-left: 4px; padding: 0 8px; border: 1px dashed #5b6470; border-radius: 10px; font-size: 13px; font-weight: normal; }
.claim.proved { border: 1px solid #0072b2; color: white; background: #0072b2; }
.names { font-weight: 600; }
.warnings, .notes { margin: 20px 0; padding: 10px 16px; border-left: 4px solid #9aa1aa; background: #f3f6f9; font-size: 15px; }
.warnings { border-color: #e69f00; background: #fdf6e7; }
summary { color: #0072b2; cursor: pointer; }
.settings { margin-top: 32px; }
.ladder :is(th, td:not(:last-child)) { min-width: 0; overflow-wrap: normal; }
.ladder td:last-child { min-width: 14em; }
:is(.warnings, .notes) h2 { margin: 0; font-size: 17px; }
:is(.warnings, .notes) ul { margin: 4px 0; padding-left: 20px; }
nav { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: 6px; margin-top: 24px; padding: 10px 0; border-bottom: 1px solid #d5d9df; background: white; }
button { padding: 6px 10px; border: 1px solid #9aa1aa; border-radius: 6px; color: inherit; background: white; font: inherit; font-size: 14px; cursor: pointer; }
button[aria-pressed="true"] { border-color: #1c1f23; color: white; background: #1c1f23; }
figcaption button { padding: 1px 8px; font-size: 13px; white-space: nowrap; }
figure { margin: 8px 0 16px; }
svg { display: block; max-width: 100%; height: auto; }
.scroll { overflow-x: auto; }
table { margin: 8px 0; border-collapse: collapse; font-size: 14px; }
th, td { padding: 4px 14px 4px 0; border-bottom: 1px solid #e4e7eb; text-align: left; vertical-align: top; }
tbody th { min-width: 7em; font-weight: normal; }
.numbers { white-space: nowrap; }
.numbers th, .numbers td { min-width: 0; padding-right: 9px; }
.numbers td, .numbers thead th + th { text-align: right; font-variant-numeric: tabular-nums; }
.markers th, .markers td { padding-right: 10px; overflow-wrap: normal; }
.markers td:not(:last-child), .markers thead th + th:not(:last-child) { text-align: right; white-space: nowrap; }
.markers td:last-child { min-width: 12em; }
pre { padding: 10px 12px; background: #f3f6f9; font-size: 13px; white-space: pre-wrap; }
footer { margin-top: 32px; }
[hidden], .narrow { display: none; }
@media screen and (max-width: 640px) { .wide { display: none; } .narrow { display: block; } }
@media print {
  body { print-color-adjust: exact; }
  nav, button { display: none; }
  .details[hidden] { display: block; }
  figure, article, tr { break-inside: avoid; }
  h2, h3 { break-after: avoid; }
}`;

/** Without it, as in a mail preview, the page shows all targets one after another. */
const SCRIPT = `
const tabs = [...document.querySelectorAll("nav button")];
function show(chosen) {
  for (const tab of tabs) {
    tab.setAttribute("aria-pressed", tab === chosen);
    document.getElementById(tab.getAttribute("aria-controls")).hidden = tab !== chosen;
  }
}
for (const tab of tabs) tab.addEventListener("click", () => show(tab));
show(tabs[0]);
for (const button of document.querySelectorAll("[data-save]")) {
  button.addEventListener("click", () => {
    const svg = button.closest("figure").querySelector(".wide svg").cloneNode(true);
    svg.style.background = "white";
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([new XMLSerializer().serializeToString(svg)], { type: "image/svg+xml" }));
    link.download = button.dataset.save + ".svg";
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 10000);
  });
}
for (const control of document.querySelectorAll("nav, [data-save]")) control.hidden = false;`;

/** Its policy forbids every request, so the page stays self-contained whatever it holds. */
export function page(title: string, body: Content): string {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>${new Markup(STYLE)}</style>
</head>
<body>
${body}
<script>${new Markup(SCRIPT)}</script>
</body>
</html>
`.text;
}
