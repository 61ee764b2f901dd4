// Draws the signals, a lane of marks for each variant, and the overview.

export const COLOURS = ["#0072b2", "#009e73", "#8e44ad", "#b36b00"];
export const MARGIN = { l: 96, r: 16, t: 6, b: 36 };
const INK = "#1d232a", RED = "#c8102e", GREY = "#a3abb4";
const LANE_PX = 34, MOST_SYMBOLS = 90;
// Where in its lane a tick stands for a symbol.
const TICKS = { "square-open": [-0.42, -0.16], "x-thin": [0.16, 0.42] }, MIDDLE = [-0.12, 0.12];
const STATIC = { staticPlot: true };
const FONT = { family: "system-ui, sans-serif", size: 12, color: INK };

// Plotly reads tags in its texts, and a lead's name is only text.
const plain = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

// A long view is a solid band, which looks the same with half the columns and a wider line.
export const pixelsOfAColumn = ([start, stop]) => (stop - start > 1000 ? 2 : 1);

const sized = (element) => ({ width: element.clientWidth, height: element.clientHeight, font: FONT, showlegend: false });

function line({ x, y }, role, yaxis, pixels) {
  const color = { input: INK, clean: GREY }[role] ?? COLOURS[role];
  return { x, y, yaxis, mode: "lines", line: { color, width: role === "clean" ? 2.5 : 1.1 * pixels, simplify: false } };
}

function symbols({ x, names }, lane, symbol, color, size) {
  const isNamed = names?.some(Boolean);
  return {
    x, y: x.map(() => lane), text: names?.map(plain), mode: isNamed ? "markers+text" : "markers",
    textposition: "top center", textfont: { size: 10, color },
    marker: { symbol, color, size, line: { color, width: size > 10 ? 2 : 0 } },
  };
}

// One path for many lines or bands draws far more quickly than an element for each.
function strokes(times, yref, [low, high], line) {
  return { type: "path", path: times.map((at) => `M${at},${low}V${high}`).join(""), yref, line, layer: "below" };
}

function bands(rows, fillcolor, yref, low, high) {
  const path = rows.map(([a, b]) => `M${a},${low}V${high}H${b}V${low}Z`).join("");
  return { type: "path", path, yref, fillcolor, line: { width: 0 }, layer: "below" };
}

function lanesOf(about, marks, edited) {
  const traces = [], shapes = [], labels = [];
  const lane = (label) => labels.push(label) - 1;
  const mark = (own, at, symbol, color, size) => {
    if (own.x.length <= MOST_SYMBOLS) traces.push(symbols(own, at, symbol, color, size));
    else shapes.push(strokes(own.x, "y", (TICKS[symbol] ?? MIDDLE).map((y) => at + y), { color, width: 2 }));
  };
  const rule = (times, color, dash, width = 1) => {
    if (times.length <= MOST_SYMBOLS) shapes.push({ ...strokes(times, "y2", [0, 1], { color, dash, width }), opacity: 0.6 });
  };
  const scored = about.variants.findIndex((own) => own.has_reference);
  if (edited) {
    const at = lane("<b>Corrected</b>");
    mark({ x: edited.times }, at, "diamond", INK, 10);
    mark({ x: edited.selected }, at, "diamond-open", RED, 18);
    rule(edited.selected, RED, "solid", 2);
    rule(edited.times, INK, "dot");
  }
  if (scored >= 0) {
    const { reference, unscored } = marks[scored];
    mark(reference, lane("Reference"), "triangle-down", INK, 9);
    shapes.unshift(bands(unscored, "rgba(120,130,140,0.16)", "y2", 0, 1));
    if (!edited) rule(reference.x, GREY, "solid");
  }
  marks.forEach((own, place) => {
    if (!about.variants[place].has_marks) return;
    const at = lane(`Variant ${place + 1}`), colour = COLOURS[place];
    shapes.push(bands(own.doubtful, "#fbe7ae", "y", at - 0.5, at + 0.4));
    mark(own.found, at, "circle", colour, 8);
    mark(own.missed, at, "square-open", RED, 12);
    mark(own.false, at, "x-thin", RED, 12);
    rule(own.false.x, RED, "dash");
    if (scored < 0 ? !edited : own.found.names.some(Boolean)) rule(own.found.x, colour, "dot");
  });
  return { traces, shapes: shapes.filter((own) => own.path), labels };
}

export function drawSignals(element, about, data, range, edited, focus) {
  const { traces, shapes, labels } = lanesOf(about, data.marks, edited);
  const low = Math.min(0.5, (labels.length * LANE_PX) / (element.clientHeight - MARGIN.t - MARGIN.b));
  const height = (1 - low) / about.panels.length;
  const layout = {
    ...sized(element), margin: MARGIN, shapes, annotations: [], plot_bgcolor: "rgba(0,0,0,0)",
    xaxis: {
      range: [...range], anchor: "free", position: 0, title: { text: "Time, s", standoff: 2 },
      showgrid: false, zeroline: false, exponentformat: "none",
    },
    yaxis: {
      domain: [0, Math.max(low, 1e-3)], range: [labels.length - 0.5, -0.8], zeroline: false,
      tickvals: labels.map((_, n) => n), ticktext: labels,
    },
    yaxis2: { domain: [low, 1], range: [0, 1], visible: false },
  };
  if (focus !== null) {
    layout.annotations.push({ x: focus, y: 1, yref: "paper", text: "▽", showarrow: false, yanchor: "top", font: { size: 18, color: RED } });
  }
  about.panels.forEach(({ title, roles }, n) => {
    const top = 1 - n * height;
    layout[`yaxis${n + 3}`] = { domain: [top - 0.94 * height, top], zeroline: false, gridcolor: "#eef0f2", nticks: 5 };
    layout.annotations.push({
      x: 0, y: top, xref: "paper", yref: "paper", xanchor: "left", yanchor: "top", showarrow: false,
      text: plain(title) + (roles.includes("clean") ? ", with the clean signal in grey" : ""), bgcolor: "rgba(255,255,255,0.85)",
    });
    traces.push(...roles.map((role, k) => line(data.panels[n][k], role, `y${n + 3}`, pixelsOfAColumn(range))));
  });
  return Plotly.react(element, traces, layout, STATIC);
}

export function drawOverview(element, about) {
  const traces = about.overview.map((counts, place) => {
    const step = about.duration_s / counts.length, most = Math.max(...about.overview.flat());
    const bins = counts.map((_, n) => n).filter((n) => counts[n]);
    return {
      type: "bar", x: bins.map((n) => (n + 0.5) * step), width: step, base: -place, marker: { color: COLOURS[place] },
      y: bins.map((n) => 0.35 + 0.55 * Math.sqrt(counts[n] / most)),
    };
  });
  const layout = {
    ...sized(element), margin: { ...MARGIN, b: 22 }, barmode: "overlay", plot_bgcolor: "#f6f7f8",
    xaxis: { range: [0, about.duration_s], zeroline: false, exponentformat: "none" },
    yaxis: { range: [1 - traces.length, 1], tickvals: [1 - traces.length / 2], ticktext: ["Errors"], showgrid: false, zeroline: false },
  };
  return Plotly.react(element, traces, layout, STATIC);
}

// The frame moves with every pan, so it is no part of the plot.
export function frameOverview(element, about, [start, stop]) {
  const frame = element.querySelector(".frame") ?? element.appendChild(document.createElement("div"));
  const scale = (element.clientWidth - MARGIN.l - MARGIN.r) / about.duration_s;
  frame.className = "frame";
  Object.assign(frame.style, { left: `${MARGIN.l + start * scale - 2}px`, width: `${(stop - start) * scale}px` });
}
