// The bar that starts, undoes and saves corrections, and the pointer on the plot.

import { Editor } from "./editor.js";
import { $, ask, columns, moveTo, redraw, say, shareAt, span, timeAt, view, zoom } from "./view.js";

const REACH_PX = 7, DRAG_PX = 3;
let origin = "0";

const source = () => ({ place: origin === "reference" ? 0 : +origin, from_reference: origin === "reference" });

export const mayDiscard = () => !view.editor?.isChanged || confirm("Discard the corrections that are not saved?");

export function closeEditor() {
  view.editor = null;
  $("editor").hidden = true;
  $("plot").classList.remove("editing");
}

async function start(chosen) {
  if (mayDiscard()) {
    const earlier = origin;
    origin = chosen;
    try {
      view.editor = new Editor(await ask("beats", source()));
    } catch (error) {
      $("origin").value = origin = earlier;
      throw error;
    }
    $("editor").hidden = false;
    $("plot").classList.add("editing");
  }
  $("origin").value = origin;
  await redraw();
}

export function edit(change) {
  if (view.editor) change(view.editor);
  return redraw();
}

// The largest deflection near a click, so that a new beat lies on its peak.
function peakNear(at, reach) {
  const { x, y } = view.data.panels[0][0];
  const known = y.filter((value) => value !== null).sort((a, b) => a - b), level = known[known.length >> 1];
  const close = x.map((_, n) => n).filter((n) => Math.abs(x[n] - at) <= reach && y[n] !== null);
  return x[close.sort((a, b) => Math.abs(y[b] - level) - Math.abs(y[a] - level))[0]] ?? at;
}

function press(down) {
  if (!view.about || down.button) return;
  const plot = $("plot"), { editor } = view, [first] = view.range, reach = (REACH_PX * span()) / columns();
  const beat = editor?.near(timeAt(down), reach), inRecord = (at) => Math.max(0, Math.min(at, view.about.duration_s));
  let isDragging = false;
  plot.setPointerCapture(down.pointerId);
  plot.onpointermove = (event) => {
    if (!isDragging && Math.abs(event.clientX - down.clientX) < DRAG_PX) return;
    if (beat && !isDragging) editor.beginMove(beat);
    isDragging = true;
    if (beat) edit(() => (beat.at = inRecord(timeAt(event))));
    else moveTo(first - (shareAt(event) - shareAt(down)) * span());
  };
  plot.onpointerup = plot.onpointercancel = (event) => {
    plot.onpointermove = plot.onpointerup = plot.onpointercancel = null;
    if (!editor || isDragging || event.type !== "pointerup" || Math.abs(shareAt(down) - 0.5) > 0.5) return;
    const at = event.shiftKey ? timeAt(down) : peakNear(timeAt(down), reach);
    edit(() => (beat ? (editor.selected = beat) : editor.add(inRecord(at))));
  };
}

export function connect(reopen) {
  $("plot").onpointerdown = press;
  $("plot").addEventListener("wheel", (event) => {
    event.preventDefault();
    if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) moveTo(view.range[0] + (event.deltaX / columns()) * span());
    else zoom(Math.exp(Math.max(-0.4, Math.min(event.deltaY / 250, 0.4))), shareAt(event));
  }, { passive: false });
  $("correct").onclick = () => {
    if (view.about.cannot_correct) return say(`These beats cannot be corrected: ${view.about.cannot_correct}.`, true);
    const options = view.choice.variants.map((_, place) => new Option(`Variant ${place + 1}`, place));
    if (view.about.variants[0].has_reference) options.unshift(new Option("The reference", "reference"));
    $("origin").replaceChildren(...options);
    return start(options[0].value);
  };
  $("origin").onchange = (event) => start(event.target.value);
  $("delete").onclick = () => edit((editor) => editor.deleteSelected());
  $("undo").onclick = () => edit((editor) => editor.undo());
  $("cancel").onclick = () => mayDiscard() && (closeEditor(), redraw());
  $("save").onclick = async () => {
    const { message } = await ask("save", { ...source(), ...view.editor.toSave() });
    closeEditor();
    await reopen();
    say(`${message} The next run scores against it.`);
  };
  addEventListener("beforeunload", (event) => view.editor?.isChanged && event.preventDefault());
}
