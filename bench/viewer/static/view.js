// The stretch of the open record that is in view, and the server that it comes from.

import { drawOverview, drawSignals, frameOverview, MARGIN, pixelsOfAColumn } from "./plot.js";

const SHORTEST_S = 0.05;
const token = new URLSearchParams(location.search).get("token") ?? "";

export const $ = (id) => document.getElementById(id);

// `choice` is the record, its variants and the lead. `about` is what the server says of them.
export const view = { choice: null, dataset: "", about: null, range: [0, 10], data: null, focus: null, editor: null };

export function say(text, isFailure = false) {
  $("status").textContent = text;
  $("status").className = isFailure ? "failed" : "";
}

export async function ask(what, query = {}) {
  const request = { method: "POST", headers: { "X-Token": token }, body: JSON.stringify({ ...view.choice, ...query }) };
  const response = await fetch(`/api/${what}`, request).catch(() => {
    throw new Error("The viewer's server has stopped.");
  });
  if (!response.ok) throw new Error((await response.json()).error);
  return what === "sound" ? response.blob() : response.json();
}

export const columns = () => $("plot").clientWidth - MARGIN.l - MARGIN.r;
export const span = () => view.range[1] - view.range[0];
export const shareAt = (event) => (event.clientX - $("plot").getBoundingClientRect().left - MARGIN.l) / columns();
export const timeAt = (event) => view.range[0] + shareAt(event) * span();

export function moveTo(start, length = span()) {
  if (!view.about) return;
  length = Math.min(Math.max(length, SHORTEST_S), view.about.duration_s);
  start = Math.max(0, Math.min(start, view.about.duration_s - length));
  view.range = [start, start + length];
  return redraw();
}

export const centreOn = (at, length = span()) => moveTo(at - length / 2, length);

export function zoom(factor, share = 0.5) {
  return moveTo(view.range[0] + share * span() * (1 - factor), span() * factor);
}

// One request at a time. Moves that come meanwhile are drawn as one.
let drawing = null, isStale = false;

export function redraw() {
  isStale = true;
  drawing ??= drawUntilCurrent().catch((error) => say(error.message, true)).finally(() => (drawing = null));
  return drawing;
}

export const drawn = () => drawing;

async function drawUntilCurrent() {
  while (isStale && view.about) {
    isStale = false;
    const { about, range } = view;
    const data = await ask("window", { start_s: range[0], stop_s: range[1], columns: Math.ceil(columns() / pixelsOfAColumn(range)) });
    if (about !== view.about) continue;
    view.data = data;
    await drawSignals($("plot"), about, data, range, view.editor?.inView(range, columns() / 3), view.focus);
    frameOverview($("overview"), about, range);
  }
  writeAddress();
}

export async function resize() {
  if (view.about) await Promise.all([drawOverview($("overview"), view.about), redraw()]);
}

function writeAddress() {
  if (!view.about) return;
  const { record, variants, lead } = view.choice, seconds = (value) => +value.toFixed(3);
  const [t, length] = [view.range[0], span()].map(seconds);
  history.replaceState(null, "", `#${new URLSearchParams({ dataset: view.dataset, record, variants, lead, t, span: length })}`);
}
