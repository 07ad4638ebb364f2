// A bar for each group of tabs, as in the WAI-ARIA pattern, and links into what is hidden.
import { all, happenedIn, make } from "./dom.ts";
import { whenReady } from "./ready.ts";

interface Tab {
  title: string;
  button: HTMLButtonElement;
  panel: HTMLElement;
  group: Tab[];
}

const tabs = new Map<Element, Tab>();

function show(chosen: Tab): void {
  for (const tab of chosen.group) {
    tab.button.setAttribute("aria-selected", String(tab === chosen));
    tab.button.tabIndex = tab === chosen ? 0 : -1;
    tab.panel.toggleAttribute("data-selected", tab === chosen);
  }
  // What was hidden had no width when the page was measured.
  for (const block of all("pre, table", chosen.panel)) if (block.scrollWidth > block.clientWidth) block.tabIndex = 0;
}

/** Shows a tab, and those with its title in other groups. The page moves so that this one stays where it is. */
function choose(chosen: Tab): void {
  const { top } = chosen.button.getBoundingClientRect();
  for (const tab of tabs.values()) if (tab.title === chosen.title && tab.group !== chosen.group) show(tab);
  show(chosen);
  scrollBy({ top: chosen.button.getBoundingClientRect().top - top, behavior: "instant" });
}

function tabForKey(key: string, from: Tab): Tab | undefined {
  const { group, button } = from;
  const step = getComputedStyle(button).direction === "rtl" ? -1 : 1;
  const place = group.indexOf(from);
  const wanted = { ArrowRight: place + step, ArrowLeft: place - step, ProjectLocation: 0, End: -1 }[key];
  return wanted === undefined ? undefined : group.at(wanted % group.length);
}

function addTab(panel: HTMLElement, group: Tab[]): void {
  // A title may be only a picture.
  const title = panel.querySelector(":scope > .tab-title")?.textContent.trim() || String(group.length + 1);
  const button = make("button", { type: "button", id: `site:tab-${tabs.size}` }, title);
  const tab = { title, button, panel, group };
  panel.id ||= `site:panel-${tabs.size}`;
  panel.tabIndex = 0;
  panel.setAttribute("role", "tabpanel");
  panel.setAttribute("aria-labelledby", button.id);
  button.setAttribute("role", "tab");
  button.setAttribute("aria-controls", panel.id);
  button.onclick = () => choose(tab);
  button.onkeydown = (event) => {
    const next = event.altKey || event.ctrlKey || event.metaKey ? undefined : tabForKey(event.key, tab);
    if (!next) return;
    event.preventDefault();
    choose(next);
    next.button.focus();
  };
  group.push(tab);
  tabs.set(panel, tab);
}

function addBar(element: HTMLElement): void {
  const group: Tab[] = [];
  for (const panel of all(":scope > div.tab-panel", element)) addTab(panel, group);
  const first = group.find(({ panel }) => panel.hasAttribute("data-selected")) ?? group[0];
  if (!first) return;
  const bar = make("div", { className: "tab-bar" }, ...group.map(({ button }) => button));
  bar.setAttribute("role", "tablist");
  element.prepend(bar);
  show(first);
}

function elementNamed(hash: string): Element | undefined {
  try {
    const id = decodeURIComponent(hash.slice(1));
    return document.getElementById(id) ?? document.getElementsByName(id)[0];
  } catch {
    // A stray `%` names nothing.
    return undefined;
  }
}

/** Opens the tabs and callouts around the target of the URL, which the browser could not scroll to. */
function revealTarget(): void {
  const target = location.hash ? elementNamed(location.hash) : undefined;
  if (!target) return;
  const { closest, scrollIntoView, matches } = Element.prototype;
  const around = (element: Element | null) => element && closest.call(element, "div.tab-panel, details");
  const innermost = around(target);
  for (let holder = innermost; holder; holder = around(holder.parentElement)) {
    const tab = tabs.get(holder);
    if (tab) choose(tab);
    else holder.toggleAttribute("open", true);
  }
  const isTabItself = matches.call(target, ".tab-panel, .tab-title");
  if (innermost) scrollIntoView.call((isTabItself && innermost.parentElement) || target);
}

/** For browsers that do not know `::details-content`. */
function unfoldForPrint(): void {
  const closed = all("article details.markdown-alert:not([open])");
  const setOpen = (isOpen: boolean): void => {
    for (const callout of closed) callout.toggleAttribute("open", isOpen);
  };
  setOpen(true);
  addEventListener("afterprint", () => setOpen(false), { once: true });
}

whenReady(() => {
  all("article div.tab-group").forEach(addBar);
  revealTarget();
  addEventListener("hashchange", revealTarget);
  // A second click on the same link changes no URL.
  addEventListener("click", (event) => {
    if (happenedIn(event, `a[href$="${CSS.escape(location.hash)}"]`)) revealTarget();
  });
  addEventListener("beforeprint", unfoldForPrint);
});
