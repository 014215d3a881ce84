// The groundwater view: wells classed by their latest results, each with its plots over time.

const GROUNDWATER = DATA.groundwater;
// The layers that concern soil alone.
const SOIL_LAYERS = ["zones", "proposed"];

function timePlot({ rows: [first, end], decades: [low, high], level, name }) {
  const [days, values, symbols] = ["days", "values", "symbols"].map((part) => [...COLUMNS[`groundwater.${part}`].subarray(first, end)]);
  if (!days.length) return el("p", { className: "muted" }, "No result has both a date and a number, so there is no plot.");
  const [left, right, top, bottom] = [58, 342, 8, 140];
  const span = days.at(-1) - days[0];
  const x = (day) => left + 10 + (right - left - 20) * (span ? (day - days[0]) / span : 0.5);
  const y = (value) => bottom - ((bottom - top) * (Math.log10(value) - low)) / (high - low);
  const text = (words, atX, atY, anchor, fill = "#5b6775") => svg("text", { x: atX, y: atY, "text-anchor": anchor, "font-size": 11, fill }, words);
  const rule = (value, paint) => svg("path", { d: `M${left} ${y(value)}H${right}`, ...paint });
  const dateOf = (day) => new Date(day * 864e5).toISOString().slice(0, 10);
  const parts = [];
  for (let power = low; power <= high; power += Math.ceil((high - low) / 6)) {
    parts.push(rule(10 ** power, { stroke: "#e3e7eb" }), text(formatNumber(Number(`1e${power}`)), left - 4, y(10 ** power) + 4, "end"));
  }
  const red = GROUNDWATER.symbols[0].fill;
  if (level) parts.push(rule(level, { stroke: red, "stroke-dasharray": "5 3" }));
  parts.push(svg("polyline", { points: days.map((day, at) => `${x(day)},${y(values[at])}`).join(" "), fill: "none", stroke: "#9aa4af" }));
  days.forEach((day, at) => {
    const marker = symbolSwatch(GROUNDWATER.symbols[symbols[at]]).firstChild;
    marker.setAttribute("transform", `translate(${x(day)} ${y(values[at])})`);
    marker.append(svg("title", {}, `${dateOf(day)}: ${symbols[at] === 2 ? "<" : ""}${formatNumber(values[at])} mg/L`));
    parts.push(marker);
  });
  if (span) parts.push(text(dateOf(days[0]), left, bottom + 16, "start"), text(dateOf(days.at(-1)), right, bottom + 16, "end"));
  else parts.push(text(dateOf(days[0]), x(days[0]), bottom + 16, "middle"));
  const keys = GROUNDWATER.symbols.filter((_, index) => symbols.includes(index)).map((symbol) => [symbolSwatch(symbol), symbol.label]);
  if (level) keys.push([lineSwatch("M-11 0h5m3 0h6m3 0h5", red), GROUNDWATER.level]);
  return el("div", { className: "time-plot" },
    svg("svg", { viewBox: "0 0 350 162", width: 350, role: "img", "aria-label": `${name} over time, in mg/L` }, ...parts),
    el("div", { className: "muted" }, keys.map((key) => el("span", {}, key))));
}

function wellCard(well, every, chosen, onResize) {
  const body = el("div");
  const show = (series) => {
    const inMgL = (text) => text && `${text} mg/L`;
    const rows = [
      ["Latest", `${series.latest === "ND" ? "Not detected" : inMgL(series.latest)} (${series.date})`],
      ["Status", GROUNDWATER.classes[series.grade].label],
      [`Groundwater ${GROUNDWATER.level}`, inMgL(series.levelText)],
      ["Highest", inMgL(series.highest)],
      ["Trend", series.trend],
    ];
    const note = series.levelText.endsWith(GROUNDWATER.mark) && el("p", { className: "muted" }, GROUNDWATER.markKey);
    body.replaceChildren(...[facts(rows), timePlot(series), note].filter(Boolean));
  };
  const onchange = ({ target }) => {
    show(every[target.selectedIndex]);
    onResize();
  };
  const options = every.map((series) => el("option", { selected: series === chosen }, series.name));
  show(chosen);
  return el("div", {}, el("h2", {}, well), el("select", { ariaLabel: "Analyte at this well", onchange }, options), body);
}

// Returns the function that puts the view on the map. `base` holds the site's own layers.
function groundwaterView(scene, panel, base) {
  const atWell = new Map(GROUNDWATER.wells.map((well) => [well, []]));
  for (const series of GROUNDWATER.series) atWell.get(series.well).push(series);
  const items = GROUNDWATER.wells.map((well) => ({ label: [well] }));
  const wells = prepare({ key: "groundwater", name: "groundwater", items });
  const others = base.filter(({ key }) => !SOIL_LAYERS.includes(key)).map((layer) => ({ ...layer }));
  const names = [...new Set(GROUNDWATER.series.map(({ name }) => name))];
  const legend = el("div");
  const chooser = el("select", { ariaLabel: "Analyte in groundwater", onchange: () => update() },
    names.length > 1 && el("option", { value: "" }, `Worst of all analytes (${names.length})`),
    names.map((name) => el("option", { value: name }, name)));

  function update() {
    const inChoice = ({ name }) => !chooser.value || name === chooser.value;
    for (const item of items) {
      const every = atWell.get(item.label[0]);
      const worst = every.find(inChoice);
      const grade = worst?.grade ?? GROUNDWATER.classes.length - 1;
      const symbol = GROUNDWATER.classes[grade];
      Object.assign(item, {
        grade, symbol, strong: symbol.status === "exceeds", faint: !worst,
        summary: () => (worst ? `${worst.name} ${worst.latest} mg/L. ${symbol.label}` : symbol.label),
        describe: (onResize) => wellCard(item.label[0], every, worst ?? every[0], onResize),
      });
    }
    wells.shown = [...items].reverse().sort((a, b) => b.grade - a.grade);
    const { analyte } = GROUNDWATER.series.find(inChoice);
    const inSoil = SITE?.analytes.findIndex(({ name }) => name === analyte) ?? -1;
    for (const layer of others) {
      filterLayer(layer, { analyte: !chooser.value ? ALL : inSoil < 0 ? Infinity : inSoil, zone: ALL });
      if (layer.key === "wells") layer.shown = layer.items.filter(({ label }) => !atWell.has(label?.[0]));
    }
    Object.assign(scene, { layers: [...others, wells], surface: null });
    const rows = GROUNDWATER.classes.map((symbol, grade) => {
      const count = items.filter((item) => item.grade === grade).length;
      return count > 0 && legendRow(symbolSwatch(symbol), symbol.label, { after: el("span", { className: "count" }, count) });
    });
    legend.replaceChildren(...[section("Wells, by latest result", rows), layerLegend(scene), unplacedList(scene)].filter(Boolean));
    scene.map.closePopup();
    scene.draw();
  }
  panel.append(el("section", { className: "choices" }, chooser), legend);
  return update;
}

// A site with groundwater results, and with a switch between the two views if it has soil too.
function showWithGroundwater(scene, panel) {
  const [soil, water] = [el("div"), el("div")];
  const showWater = groundwaterView(scene, water, scene.layers);
  if (!SITE) {
    panel.append(water);
    return showWater();
  }
  const site = showSite(scene, soil);
  let ofSoil;
  const choose = (index) => {
    [soil.hidden, water.hidden] = [index === 1, index === 0];
    scene.map.closePopup();
    if (index === 0) return Object.assign(scene, ofSoil).draw();
    ofSoil = { layers: scene.layers, surface: scene.surface };
    showWater();
  };
  water.hidden = true;
  const media = segments("Medium", [{ title: "Soil" }, { title: "Groundwater" }], 0, choose);
  panel.append(el("section", { className: "choices" }, media), soil, water);
  return site;
}
