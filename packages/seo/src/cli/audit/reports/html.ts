import { pathToFileURL } from "node:url";
import { parseUrl } from "../../../model/url.js";
import { count, printable } from "../../text.js";
import { COMPARED_PREVIEWS, type Report } from "../result.js";
import { causesOf, headingOf, isFailing, type Cause } from "./causes.js";
import { closingNotes, groupBy, levelOf, summary, verdict } from "./groups.js";
import type { Card, ChangedPreview } from "./previews.js";

const STYLE = `
body{font:15px/1.45 system-ui,sans-serif;color:#1c1917;background:#f5f5f4;max-width:1180px;margin:0 auto;padding:24px;overflow-wrap:anywhere}
body>details,article{background:#fff;border:1px solid #d6d3d1;border-radius:8px}
body>details{padding:10px 14px;margin:8px 0}details details{margin:8px 0 8px 18px}summary{cursor:pointer}li{margin:4px 0}a{color:#1d4ed8}
main{display:grid;grid-template-columns:repeat(auto-fill,minmax(300px,1fr));gap:16px}
article{overflow:hidden;content-visibility:auto;contain-intrinsic-size:auto 340px}article>*{margin:8px 12px}h3{font-size:16px}
.image{margin:0;aspect-ratio:1200/630;background:#e7e5e4 center/cover;display:grid;place-items:center}
small,.image,.known{color:#57534e}small{display:block}.error,.fails{color:#b91c1c}.warning{color:#92400e}.changed{color:#0e7490}.passed{color:#15803d}
h1{font-size:26px;margin-bottom:4px}h1+p{margin-top:0}details>p{margin:6px 0 6px 18px}mark{background:#fef08a}
.pairs{display:grid;grid-template-columns:repeat(auto-fill,minmax(min(100%,520px),1fr));gap:24px}
.pair{display:grid;grid-template-columns:1fr 1fr;grid-template-rows:auto 1fr;gap:6px 12px}.pair>p{grid-column:1/-1;margin:0}`;

function escape(text: string): string {
  return printable(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** What the HTML report shows besides the findings. */
export interface Exhibits {
  /** The public origin, if the pages have one. */
  origin: string | undefined;
  /** The file that each URL was read from. */
  files: Array<[url: string, file: string]>;
  previews: Array<[url: string, card: Card]>;
  changed: ChangedPreview[];
  /** Data URIs by a share image's URL. */
  dataUrls: Array<[url: string, data: string]>;
}

type Link = (url: string) => string;

/** A link shows the public URL, and opens what was audited: the server under test, or the file. */
function createLink(target: string, { origin, files }: Exhibits): Link {
  const server = parseUrl(target)?.origin;
  const fileAt = new Map(files);
  function hrefOf(url: string): string {
    const file = parseUrl(url) ? fileAt.get(url) : url;
    if (file !== undefined) return pathToFileURL(file).href;
    return server && origin && url.startsWith(`${origin}/`)
      ? server + url.slice(origin.length)
      : url;
  }
  return (url) => `<a href="${escape(hrefOf(url))}" rel="noreferrer">${escape(url)}</a>`;
}

function label(level: string, text: string): string {
  return `<b class="${level}">${level}</b> ${escape(text)}`;
}

function details(heading: string, content: string, isOpen = false): string {
  return `<details${isOpen ? " open" : ""}><summary>${heading}</summary>${content}</details>`;
}

const SHOWN = 3;

/** The first few entries, and the rest folded away. */
function few(entries: string[], wrap: (content: string) => string): string {
  const rest = entries.slice(SHOWN);
  const more = rest.length > 0 ? details(`${rest.length} more`, wrap(rest.join(""))) : "";
  return wrap(entries.slice(0, SHOWN).join("")) + more;
}

function pageList(pages: Array<[url: string, note: string]>, link: Link): string {
  const entries = pages.map(
    ([url, note]) => `<li>${link(url)}${note && `<small>${escape(note)}</small>`}</li>`,
  );
  return few(entries, (content) => `<ul>${content}</ul>`);
}

function causeView(cause: Cause, link: Link): string {
  const notes = cause.notes.map((note) => `<p>${escape(note)}</p>`).join("");
  const byMessage = (): string[] =>
    groupBy(cause.items, ({ message }) => message)
      .sort((a, b) => b.length - a.length)
      .map((same) => {
        const amount = same.length > 1 ? ` <b>${count(same.length, "page")}</b>` : "";
        const pages = pageList(
          same.map(({ url, place }) => [url, place]),
          link,
        );
        return `<p>${escape(same[0].message)}${amount}</p>${pages}`;
      });
  const content = cause.message
    ? pageList(
        cause.items.map(({ url, message }) => [url, message]),
        link,
      )
    : few(byMessage(), (all) => all);
  return details(label(cause.level, headingOf(cause)), notes + content, isFailing(cause));
}

/** Each page's findings and failing changes. */
function labelsByUrl({ findings, changes = [] }: Report): Map<string, Set<string>> {
  const labels = new Map<string, Set<string>>();
  const add = (url: string, text: string): void =>
    void labels.set(url, (labels.get(url) ?? new Set<string>()).add(`<p>${text}</p>`));
  for (const { rule, pages } of changes.filter(({ fails }) => fails))
    for (const { url } of pages) add(url, label("fails", rule));
  for (const finding of findings) add(finding.url, label(levelOf(finding), finding.rule));
  return labels;
}

/** One file that needs no network and runs no script. */
export function htmlReport(report: Report, exhibits: Exhibits): string {
  const { previews, changed, dataUrls } = exhibits;
  const link = createLink(report.target, exhibits);
  // An image that many pages share is written once, as a class.
  const classes = new Map(dataUrls.map(([url], index) => [url, `p${index}`]));
  const images = dataUrls.map(
    ([url, data]) => `.${classes.get(url)}{background-image:url(${data})}`,
  );

  /** @param other What differs from this card is marked. */
  function cardView(card: Card, caption: string, other = card): string {
    const name = classes.get(card.image ?? "");
    const image = name
      ? `<div class="image ${name}" role="img" aria-label="Share image"></div>`
      : `<div class="image">${card.image ? "Image not included" : "No image"}</div>`;
    const [title, description] = (["title", "description"] as const).map((field) =>
      card[field] === other[field] ? escape(card[field]) : `<mark>${escape(card[field])}</mark>`,
    );
    return `${image}<small>${caption}</small><h3>${title}</h3><p>${description}</p>`;
  }

  const pairs = changed.slice(0, COMPARED_PREVIEWS).map(({ url, before, after }) => {
    const cards = [cardView(before, "Before", after), cardView(after, "After", before)];
    return `<div class="pair"><p>${link(url)}</p>${cards.map((card) => `<article>${card}</article>`).join("")}</div>`;
  });
  const comparison =
    pairs.length > 0
      ? `<h2>Changed previews (${changed.length > pairs.length ? `the first ${pairs.length} of ` : ""}${changed.length})</h2>
<p><small>Each earlier image was fetched from its old URL during this audit, so it may have changed since the snapshot.</small></p><div class="pairs">${pairs.join("\n")}</div>`
      : "";
  const labels = labelsByUrl(report);
  const pages = previews
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(
      ([url, card]) =>
        `<article>${cardView(card, link(url))}${[...(labels.get(url) ?? [])].join("")}</article>`,
    );
  const blocks = [
    ...causesOf(report).map((cause) => causeView(cause, link)),
    ...report.unchecked.map(({ count, message, urls }) =>
      details(
        `<b>not checked</b> ${count} ${escape(message)}`,
        pageList(
          urls.map((url) => [url, ""]),
          link,
        ),
      ),
    ),
    ...closingNotes(report).map((note) => `<p>${escape(note)}</p>`),
  ];

  const [line, tone] = [escape(verdict(report)), report.passed ? "passed" : "error"];
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>${line}</title><style>${STYLE}
${images.join("\n")}</style></head>
<body><h1 class="${tone}">${line}</h1><p>Audit of ${escape(report.target)}: ${summary(report)}.</p>
${blocks.join("\n")}${comparison}
<h2>Pages</h2><main>${pages.join("\n")}</main>
<p class="${tone}"><b>${line}</b></p></body></html>
`;
}
