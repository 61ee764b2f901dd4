// The choice of record and variants, the keys, and the steps from one error to the next.

import { closeEditor, connect, edit, mayDiscard } from "./correcting.js";
import { COLOURS } from "./plot.js";
import { $, ask, centreOn, moveTo, resize, say, shareAt, span, view, zoom } from "./view.js";

const USUAL_S = 10, LONGEST_STEP_S = 30;
const STOPS = { error: "Error", disagreement: "Disagreement", doubt: "Doubtful stretch" };
let contents, playing;

async function open(entry, variants, lead, range) {
  variants = [...new Set(variants)].filter((index) => entry.variants.includes(index)).slice(0, COLOURS.length);
  if (!variants.length) variants = entry.variants.slice(0, COLOURS.length);
  const choice = { record: entry.name, variants, lead };
  closeEditor();
  Object.assign(view, { choice, dataset: entry.dataset, about: null, focus: null });
  showChoice();
  say("Opening the record. Outputs that the folder lacks are computed now.");
  const about = await ask("record").catch((error) => {
    ["plot", "overview"].forEach((id) => Plotly.purge($(id)));
    throw error;
  });
  if (choice !== view.choice) return;
  view.about = about;
  showChoice();
  const [start, length] = range ?? [0, USUAL_S / about.time_scale];
  await Promise.all([moveTo(start, length), resize()]);
  say(`${about.duration_s.toLocaleString("en", { maximumFractionDigits: 1 })} s in all.`);
}

const currentEntry = () => contents.records.find((own) => own.name === view.choice.record && own.dataset === view.dataset);
const reopen = (variants = view.choice.variants, lead = view.choice.lead) => open(currentEntry(), variants, lead, [view.range[0], span()]);

function variantChooser(place) {
  const label = document.createElement("label"), select = document.createElement("select"), counts = document.createElement("small");
  const options = currentEntry().variants.map((index) => new Option(contents.variants[index], index));
  select.append(new Option("none", -1), ...options);
  select.value = view.choice.variants[place] ?? -1;
  select.title = select.selectedOptions[0].text;
  select.onchange = () => (mayDiscard() ? reopen([...$("variants").querySelectorAll("select")].map((own) => +own.value)) : showChoice());
  const own = view.about?.variants[place];
  counts.textContent = own?.has_reference ? `${own.n_missed} missed, ${own.n_false} false` : "";
  label.style.borderColor = COLOURS[place];
  label.append(`${place + 1} `, select, counts);
  return label;
}

function showChoice() {
  const { about } = view, entry = currentEntry();
  $("record").value = contents.records.indexOf(entry);
  $("variants").replaceChildren(...COLOURS.slice(0, entry.variants.length).map((_, place) => variantChooser(place)));
  $("lead").replaceChildren(...(about?.leads ?? []).map((lead) => new Option(lead, lead, false, lead === about.lead)));
  $("play").hidden = !about?.is_sound;
  $("correct").hidden = !about?.finds_beats;
  for (const kind in STOPS) $(kind).disabled = !about?.stops[kind].length;
  const whose = new Map();
  about?.variants.forEach(({ notes }, place) => notes.forEach((note) => whose.set(note, [...(whose.get(note) ?? []), place + 1])));
  const item = ([note, places]) => Object.assign(document.createElement("li"), { textContent: `Variant ${places.join(", ")}: ${note}` });
  $("notes").replaceChildren(...[...whose].map(item));
}

function step(kind, isBack) {
  const stops = view.about.stops[kind], [start, stop] = view.range;
  // After the user has moved away from the last stop, the search starts in what is in view.
  const from = view.focus !== null && view.focus >= start && view.focus <= stop ? view.focus : isBack ? stop : start - 1e-3;
  const index = isBack ? stops.findLastIndex((at) => at < from) : stops.findIndex((at) => at > from);
  if (index < 0) return say(`There is no ${isBack ? "earlier" : "further"} ${STOPS[kind].toLowerCase()}.`);
  view.focus = stops[index];
  say(`${STOPS[kind]} ${index + 1} of ${stops.length}, at ${view.focus} s.`);
  return centreOn(view.focus, span() > LONGEST_STEP_S ? USUAL_S / view.about.time_scale : span());
}

async function play() {
  if (playing && !playing.paused) return playing.pause();
  if (playing) URL.revokeObjectURL(playing.src);
  playing = new Audio(URL.createObjectURL(await ask("sound", { start_s: view.range[0], stop_s: view.range[1] })));
  await playing.play();
  say(`Playing ${playing.duration.toFixed(1)} s. Heart sounds are low, so use headphones.`);
}

function onKey(event) {
  const key = event.key.toLowerCase(), isCommand = event.ctrlKey || event.metaKey;
  if (!view.about || event.altKey || event.target.tagName === "SELECT") return;
  const remove = () => edit((editor) => editor.deleteSelected());
  const action = isCommand ? key === "z" && (() => edit((editor) => editor.undo())) : {
    e: () => step("error", event.shiftKey),
    d: () => step("disagreement", event.shiftKey),
    u: () => step("doubt", event.shiftKey),
    p: () => view.about.is_sound && play(),
    arrowleft: () => moveTo(view.range[0] - span() / 2),
    arrowright: () => moveTo(view.range[0] + span() / 2),
    "+": () => zoom(0.5),
    "=": () => zoom(0.5),
    "-": () => zoom(2),
    0: () => moveTo(0, Infinity),
    delete: remove,
    backspace: remove,
  }[key];
  if (action) (event.preventDefault(), action());
}

function openAddress() {
  const given = new URLSearchParams(location.hash.slice(1));
  const named = contents.records.filter((own) => own.name === given.get("record"));
  const entry = named.find((own) => own.dataset === given.get("dataset")) ?? named[0] ?? contents.records[0];
  const range = given.has("t") ? [+given.get("t") || 0, +given.get("span") || USUAL_S] : undefined;
  return open(entry, given.get("variants")?.split(",").map(Number) ?? [], given.get("lead") ?? "", range);
}

addEventListener("unhandledrejection", (event) => say(event.reason.message, true));

async function main() {
  contents = await ask("contents");
  document.title = $("title").textContent = contents.name;
  const isMixed = new Set(contents.records.map((own) => own.dataset)).size > 1;
  contents.records.forEach((own, n) => $("record").add(new Option(isMixed ? `${own.dataset} ${own.name}` : own.name, n)));
  $("record").onchange = ({ target }) => (mayDiscard() ? open(contents.records[target.value], view.choice.variants, view.choice.lead) : showChoice());
  $("lead").onchange = ({ target }) => (mayDiscard() ? reopen(undefined, target.value) : showChoice());
  for (const kind in STOPS) $(kind).onclick = (event) => step(kind, event.shiftKey);
  $("play").onclick = play;
  $("overview").onclick = (event) => view.about && centreOn(shareAt(event) * view.about.duration_s);
  connect(reopen);
  addEventListener("keydown", onKey);
  // A list that kept the focus would take the keys.
  addEventListener("change", (event) => event.target.blur());
  addEventListener("hashchange", () => mayDiscard() && openAddress());
  new ResizeObserver(resize).observe($("plot"));
  await openAddress();
}

main();
