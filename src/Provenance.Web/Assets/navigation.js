// Fetches pages and changes only what differs, so that plots, focus and half-typed text outlive an update.
"use strict";

let shown = new URL(location);
let latestRequest = 0;
let refreshTimer;

/** Makes an element like its newer self. Elements with an id are found again even if their neighbours changed. */
function morph(old, fresh, keepsInput) {
  const kept = name => name === "open" || (old.hasAttribute("data-keep") && !name.startsWith("aria-"));
  for (const { name } of [...old.attributes].filter(({ name }) => !fresh.hasAttribute(name) && !kept(name)))
    old.removeAttribute(name);
  for (const { name, value } of [...fresh.attributes].filter(({ name, value }) => old.getAttribute(name) !== value && !kept(name)))
    old.setAttribute(name, value);
  if (old.hasAttribute("data-keep"))
    return;

  const { value, checked } = fresh;
  const remove = node => { const next = node.nextSibling; dropPlots(node); node.remove(); return next; };
  let cursor = old.firstChild;
  for (const child of [...fresh.childNodes]) {
    let match = cursor;
    while (child.id && match && match.id !== child.id)
      match = match.nextSibling;
    if (match?.nodeName !== child.nodeName || match.id !== child.id) {
      old.insertBefore(child, cursor);
      continue;
    }
    while (cursor !== match)
      cursor = remove(cursor);
    if (child.nodeType === Node.ELEMENT_NODE)
      morph(match, child, keepsInput);
    else if (match.data !== child.data)
      match.data = child.data;
    cursor = match.nextSibling;
  }
  while (cursor)
    cursor = remove(cursor);

  if (old.matches("[data-auto] :is(input, select)") && !keepsInput(old))
    Object.assign(old, old.type === "checkbox" ? { checked } : old.value === value ? {} : { value });
}

async function fetchPage(url, body) {
  const response = await fetch(url, body && { method: "POST", body })
    .catch(() => { throw new Error("The server does not answer. Check that it is still running."); });
  if (!response.headers.get("Content-Type")?.startsWith("text/html"))
    throw new Error((await response.json()).detail);
  return { page: new DOMParser().parseFromString(await response.text(), "text/html"), address: response.url };
}

async function fillLater(slot) {
  slot.dataset.filled = "";
  try {
    const { page } = await fetchPage(slot.dataset.load);
    slot.replaceChildren(...page.querySelectorAll("main > :not(noscript)"));
  } catch (fault) {
    slot.textContent = `${fault.message} Reload the page to try again.`;
  }
}

function tell(message) {
  Object.assign(document.getElementById("toast"), { textContent: message ?? "", hidden: !message });
}

/** Does some work that changes the page, draws the result, and sets the next refresh. A later call supersedes it. */
async function update(work, quietly = false) {
  const [request, began] = [++latestRequest, performance.now()];
  const isLatest = () => request === latestRequest;
  clearTimeout(refreshTimer);
  document.documentElement.ariaBusy = !quietly;
  try {
    await work(isLatest);
    const later = [...document.querySelectorAll("[data-load]:not([data-filled])")].map(fillLater);
    await drawPlots();
    await Promise.all(later.map(filled => filled.then(drawPlots)));
  } catch (fault) {
    if (isLatest())
      tell(fault.message);
  }
  if (!isLatest())
    return;
  document.documentElement.ariaBusy = false;
  // A view that is slow to make is asked for less often, so that watching never starves the study.
  if (document.body.dataset.refresh)
    refreshTimer = setTimeout(refresh, Math.max(document.body.dataset.refresh, Math.min(3 * (performance.now() - began), 10000)));
}

function refresh() {
  if (document.hidden || document.querySelector("main :active"))
    refreshTimer = setTimeout(refresh, 500);
  else
    go(location.href, { history: "none", quietly: true });
}

/**
 * @param options.history "push", "replace" or "none"
 * @param options.fresh Replaces the page even if its path stays the same.
 * @param options.keepsInput Whether a control is ahead of the server, and must be left as the user set it.
 */
function go(url, { body, history = "push", fresh = false, quietly = false, keepsInput = control => control.matches("[type=search]:focus, :active") } = {}) {
  if (history === "push")
    dispatchEvent(new Event("leaving"));
  return update(async isLatest => {
    const { page, address } = await fetchPage(url, body);
    if (!isLatest())
      return;
    if (address !== location.href.split("#")[0])
      window.history[history === "push" ? "pushState" : "replaceState"](null, "", address);
    document.title = page.title;
    const isSamePage = location.pathname === shown.pathname && !body && !fresh;
    shown = new URL(location);
    if (isSamePage) {
      morph(document.body, page.body, keepsInput);
      return;
    }
    dropPlots(document.body);
    document.body.replaceWith(page.body);
    scrollTo(0, 0);
    (document.querySelector("[aria-invalid]") ?? document.getElementById("main")).focus({ preventScroll: !document.querySelector("[aria-invalid]") });
  }, quietly);
}

addEventListener("popstate", () => location.pathname + location.search !== shown.pathname + shown.search && go(location.href, { history: "none" }));
addEventListener("DOMContentLoaded", () => update(() => {}));
