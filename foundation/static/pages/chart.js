// Draws each chart of foundation/pages/charts.py. The time axis counts quarters, and all its labels come with the data.

const TICK_WIDTH = 50;
const TICK_MINUTES = [15, 30, 60, 120, 180, 360, 720];
const DAY_MINUTES = 1440;

const token = (name) => getComputedStyle(document.documentElement).getPropertyValue(name).trim();

function loadPlotly(src) {
  // This tells Plotly not to add a style element, which a strict policy forbids. portal.css has the rules it needs.
  document.head.append(Object.assign(document.createElement("template"), { id: "plotly.js-style-global", className: "no-inline-styles" }));
  // Nor the one for its maps, which it adds unless this id exists. The browser tests tell if a new version changes it.
  document.head.append(Object.assign(document.createElement("template"), { id: "9f215cf04c5486422605d13261cb87401f4e7763b6296af81e98efbc0130da53" }));
  return new Promise((onload, onerror) => document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror })));
}

function ticks(edges, width) {
  const room = Math.min(14, Math.max(2, Math.ceil(width / TICK_WIDTH)));
  const minutes = TICK_MINUTES.find((step) => ((edges.length - 1) * 15) / step <= room) ?? DAY_MINUTES;
  let places = [...edges.keys()].filter((place) => edges[place].minute % minutes === 0);
  if (minutes === DAY_MINUTES) {
    const every = Math.ceil(places.length / room);
    places = places.filter((_, index) => index % every === 0);
    return { tickvals: places, ticktext: places.map((place) => edges[place].day) };
  }
  // The clock changes put some round hours closer together than the rest.
  places = places.filter((place, index) => !index || (place - places[index - 1]) * 15 >= minutes * 0.6);
  const ticktext = places.map((place, index) => {
    const { clock, day } = edges[place];
    return clock.replace(" ", "<br>") + (day === edges[places[index - 1]]?.day ? "" : `<br>${day}`);
  });
  return { tickvals: places, ticktext };
}

function trace({ kind, kw, colour, pattern, lower, width = 2 }) {
  const common = { yaxis: lower ? "y2" : "y", hoverinfo: "skip" };
  if (kind === "bars") {
    const marker = { color: colour, pattern: { shape: pattern, fillmode: "overlay", fgcolor: "#fff", fgopacity: 1, size: 6 } };
    return { ...common, type: "bar", x: kw.map((_, place) => place + 0.5), y: kw, marker };
  }
  // Two points per quarter, so that a value between two gaps still has its full width.
  return {
    ...common,
    mode: "lines",
    x: kw.flatMap((_, place) => [place, place + 1]),
    y: kw.flatMap((value) => [value, value]),
    line: { color: colour, width, dash: pattern ? pattern.replaceAll(/\d+/g, "$&px") : "solid" },
  };
}

function layout(data, width, margin) {
  const split = data.series.some((series) => series.lower);
  const power = { title: { text: "kW", standoff: 8 }, tickformat: ",~f", gridcolor: token("--line"), zerolinecolor: token("--line-strong"), ticksuffix: " " };
  const shapes = (split ? ["y domain", "y2 domain"] : ["y domain"]).flatMap((yref) => {
    const pane = { yref, y0: 0, y1: 1 };
    return [
      data.span && { ...pane, type: "rect", x0: data.span[0], x1: data.span[1], fillcolor: token("--chart-span"), line: { width: 0 }, layer: "below" },
      data.marker !== null && { ...pane, type: "line", x0: data.marker, x1: data.marker, line: { color: token("--ink"), width: 1.5, dash: "3px,3px" } },
      { ...pane, type: "line", xref: "paper", x0: 0, x1: 1, y1: 0, line: { color: token("--line-strong"), width: 1 } },
    ].filter(Boolean);
  });
  return {
    width,
    height: split ? 400 : 320,
    margin: { ...margin, autoexpand: false },
    font: { family: token("--font"), size: 12, color: token("--muted") },
    separators: data.separators,
    showlegend: false,
    bargap: 0.12,
    shapes,
    xaxis: {
      ...ticks(data.edges, width - margin.l - margin.r),
      range: [0, data.edges.length - 1],
      anchor: split ? "y2" : "y",
      tickangle: 0,
      ticks: "outside",
      tickcolor: token("--line-strong"),
      showgrid: false,
      zeroline: false,
    },
    yaxis: { ...power, domain: [split ? 0.37 : 0, 1] },
    ...(split && { yaxis2: { ...power, domain: [0, 0.29], nticks: 4 } }),
  };
}

// The tip repeats a row of the chart's table, so both show the same exact figures.
function showTip(chart, place, x) {
  const tip = chart.querySelector(".chart-tip");
  const row = chart.querySelector("tbody").rows[place];
  tip.hidden = !row;
  if (!row) return;
  const [start, ...values] = row.cells;
  const legend = chart.querySelectorAll(".legend li");
  const element = (tag, textContent) => Object.assign(document.createElement(tag), { textContent });
  tip.replaceChildren(element("strong", start.textContent));
  values.forEach(({ textContent }, index) => {
    const label = element("span", "");
    label.append(...legend[index].cloneNode(true).childNodes);
    tip.append(label, element("b", /\d/.test(textContent) ? `${textContent} kW` : textContent));
  });
  const room = tip.parentElement.clientWidth - tip.offsetWidth;
  tip.style.left = `${Math.max(0, x + 20 < room ? x + 20 : x - 20 - tip.offsetWidth)}px`;
}

function draw(chart) {
  const data = JSON.parse(chart.querySelector('script[type="application/json"]').textContent);
  const area = chart.querySelector(".chart-area");
  const largest = data.series.flatMap((series) => series.kw).reduce((most, value) => Math.max(most, Math.abs(value)), 10);
  const margin = { l: 44 + 8 * Math.round(largest).toString().length, r: 24, t: 8, b: 58 };
  const render = async () => {
    const sized = layout(data, area.clientWidth, margin);
    await Plotly.react(area.firstElementChild, data.series.map(trace), sized, { staticPlot: true });
    // So that it can shrink to fit on paper.
    area.querySelectorAll(".main-svg").forEach((layer) => layer.setAttribute("viewBox", `0 0 ${sized.width} ${sized.height}`));
  };

  let width;
  new ResizeObserver(() => {
    if (width !== area.clientWidth) render();
    width = area.clientWidth;
  }).observe(area);

  const cursor = area.appendChild(Object.assign(document.createElement("div"), { className: "chart-cursor", hidden: true }));
  const point = (event) => {
    const step = (area.clientWidth - margin.l - margin.r) / (data.edges.length - 1);
    const x = event.clientX - area.getBoundingClientRect().left;
    const place = event.type === "pointerleave" ? -1 : Math.floor((x - margin.l) / step);
    showTip(chart, place, x);
    cursor.hidden = chart.querySelector(".chart-tip").hidden;
    Object.assign(cursor.style, { left: `${margin.l + place * step}px`, width: `${Math.max(step, 1)}px`, top: `${margin.t}px`, bottom: `${margin.b}px` });
  };
  area.addEventListener("pointermove", point);
  area.addEventListener("pointerdown", point);
  // A finger leaves as soon as it is lifted, before the tip can be read.
  area.addEventListener("pointerleave", (event) => event.pointerType === "touch" || point(event));
}

const charts = document.querySelectorAll(".chart");
try {
  await loadPlotly(charts[0].dataset.plotly);
  charts.forEach(draw);
} catch (error) {
  charts.forEach((chart) => (chart.querySelector("details").open = true));
  throw error;
}
