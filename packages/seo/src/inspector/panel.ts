import { latest, subscribe } from "../react/live/channel.js";
import type { Finding } from "../checks/rules/rule.js";
import { h } from "./element.js";
import { inspect, livePage } from "./inspect.js";
import { previews } from "./previews.js";
import { STYLES } from "./styles.js";
import { findingsView, jsonLdView, tagsView } from "./views.js";

/** Builds the button and the panel in a shadow root, outside React. Gives the function that removes them. */
export function mountPanel(): () => void {
  let findings: Finding[] | string = "";
  let revision = 0;
  let selected = 0;

  const views: Array<[string, () => HTMLElement[]]> = [
    ["Previews", () => previews(livePage(), revision)],
    ["Tags", () => tagsView(latest())],
    ["JSON-LD", () => jsonLdView(livePage())],
    ["Findings", () => findingsView(findings)],
  ];
  const tabs = views.map(([name], index) =>
    h("button", { role: "tab", id: `tab-${index}`, "aria-controls": "view" }, name),
  );
  const tabList = h("div", { role: "tablist" }, ...tabs);
  const view = h("div", { role: "tabpanel", id: "view", tabindex: "0" });
  const close = h("button", { "aria-label": "Close" }, "✕");
  const panel = h(
    "section",
    { class: "panel", role: "dialog", "aria-label": "SEO inspector", hidden: "" },
    h("header", {}, tabList, close),
    view,
  );
  const toggle = h(
    "button",
    { class: "toggle", "aria-label": "SEO inspector", "aria-expanded": "false" },
    "SEO",
  );

  function select(index: number): void {
    selected = (index + tabs.length) % tabs.length;
    tabs.forEach((tab, at) => {
      tab.setAttribute("aria-selected", `${at === selected}`);
      tab.tabIndex = at === selected ? 0 : -1;
    });
    view.setAttribute("aria-labelledby", `tab-${selected}`);
    view.replaceChildren(...(views[selected]?.[1]() ?? []));
  }

  /** A closed panel does nothing, since checking a page runs its loaders again. */
  async function refresh(): Promise<void> {
    if (panel.hidden) return;
    const current = (revision = Math.max(revision + 1, Date.now()));
    findings = "Checking…";
    select(selected);
    const result = await inspect();
    if (current !== revision) return;
    findings = result;
    tabs
      .at(-1)
      ?.replaceChildren(typeof result === "string" ? "Findings" : `Findings (${result.length})`);
    if (selected === tabs.length - 1) select(selected);
  }

  function setOpen(open: boolean): void {
    panel.hidden = !open;
    toggle.setAttribute("aria-expanded", `${open}`);
    void refresh();
    (open ? tabs[selected] : toggle)?.focus();
  }

  toggle.onclick = () => setOpen(!!panel.hidden);
  close.onclick = () => setOpen(false);
  tabs.forEach((tab, index) => (tab.onclick = () => select(index)));
  panel.onkeydown = ({ key }) => {
    if (key === "Escape") setOpen(false);
  };
  tabList.onkeydown = (event) => {
    const target = { ArrowLeft: selected - 1, ArrowRight: selected + 1, Home: 0, End: -1 }[
      event.key
    ];
    if (target === undefined) return;
    event.preventDefault();
    select(target);
    tabs[selected]?.focus();
  };

  const host = h("masthead-inspector");
  const shadow = host.attachShadow({ mode: "open" });
  // A constructed stylesheet needs no Content-Security-Policy nonce.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(STYLES);
  shadow.adoptedStyleSheets = [sheet];
  shadow.append(toggle, panel);
  document.body.append(host);

  // The head is watched too, for pages whose tags come from `meta` exports.
  let timer: ReturnType<typeof setTimeout> | undefined;
  function changed(): void {
    clearTimeout(timer);
    timer = setTimeout(refresh, 50);
  }
  const observer = new MutationObserver(changed);
  observer.observe(document.head, {
    subtree: true,
    childList: true,
    attributeFilter: ["content", "href"],
  });
  const unsubscribe = subscribe(changed);

  return () => {
    clearTimeout(timer);
    observer.disconnect();
    unsubscribe();
    host.remove();
  };
}
