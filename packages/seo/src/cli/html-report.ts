import type { AuditResult } from "./audit/audit.js";
import type { Finding } from "../checks/rules/rule.js";
import { groupByRule, printable, summary } from "./terminal-report.js";

const STYLE = `
body{font:15px/1.45 system-ui,sans-serif;color:#1c1917;background:#f5f5f4;max-width:1180px;margin:0 auto;padding:24px;overflow-wrap:anywhere}
details,article{background:#fff;border:1px solid #d6d3d1;border-radius:8px}
details{padding:10px 14px;margin:8px 0}summary{cursor:pointer}li{margin:6px 0}
main{display:grid;grid-template-columns:repeat(auto-fill,minmax(300px,1fr));gap:16px}
article{overflow:hidden;content-visibility:auto;contain-intrinsic-size:auto 340px}article>*{margin:8px 12px}h3{font-size:16px}
.picture{margin:0;aspect-ratio:1200/630;background:#e7e5e4 center/cover;display:grid;place-items:center}
small,.picture{color:#57534e}small{display:block}.error{color:#b91c1c}.warning{color:#92400e}`;

function escape(text: string): string {
  return printable(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function label({ severity, rule }: Finding): string {
  return `<b class="${severity}">${severity}</b> ${rule}`;
}

/** One file that needs no network and runs no script. */
export function htmlReport(target: string, result: AuditResult): string {
  // An image that many pages share is written once, as a class.
  const classes = new Map([...result.dataUrls.keys()].map((url, index) => [url, `p${index}`]));
  const pictures = [...result.dataUrls].map(
    ([url, data]) => `.${classes.get(url)}{background-image:url(${data})}`,
  );
  const labels = new Map<string, Set<string>>();
  for (const finding of result.findings)
    labels.set(finding.url, (labels.get(finding.url) ?? new Set<string>()).add(label(finding)));

  const rules = groupByRule(result.findings).map((group) => {
    const items = group.map(
      ({ url, message }) => `<li><small>${escape(url)}</small>${escape(message)}</li>`,
    );
    return `<details${group.length < 10 ? " open" : ""}><summary>${label(group[0])} (${group.length})</summary><ul>${items.join("")}</ul></details>`;
  });
  const pages = [...result.previews]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([url, { title, description, image }]) => {
      const name = classes.get(image ?? "");
      const picture = name
        ? `<div class="picture ${name}" role="img" aria-label="Share image"></div>`
        : `<div class="picture">${image ? "Picture not included" : "No picture"}</div>`;
      const findings = [...(labels.get(url) ?? [])].map((item) => `<p>${item}</p>`);
      return `<article>${picture}<small>${escape(url)}</small><h3>${escape(title)}</h3><p>${escape(description)}</p>${findings.join("")}</article>`;
    });

  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>Audit of ${escape(target)}</title><style>${STYLE}
${pictures.join("\n")}</style></head>
<body><h1>Audit of ${escape(target)}</h1><p>${summary(result)}</p>
${result.notes.map((note) => `<p>${escape(note)}</p>`).join("")}
${rules.join("\n")}
<h2>Pages</h2><main>${pages.join("\n")}</main></body></html>
`;
}
