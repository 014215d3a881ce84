// The panel beside the map, and the controls on it.

function section(title, ...children) {
  return el("section", {}, el("h2", {}, title), ...children);
}

// A line of the legend. With `onSwitch` it also turns what it stands for on and off.
function legendRow(icon, title, { on = true, onSwitch, after } = {}) {
  const box = onSwitch && el("input", { type: "checkbox", checked: on, onchange: () => onSwitch(box.checked) });
  return el("label", { className: "row" }, icon, el("span", {}, title), after, box);
}

function switchRow(scene, owner, key, icon, title, after) {
  const onSwitch = (on) => {
    owner[key] = on;
    scene.draw();
  };
  return legendRow(icon, title, { on: owner[key], onSwitch, after });
}

function layerRows(scene, layer) {
  const { paint, shown, bounds } = layer;
  if (!shown.length) return [];
  const icon = paint ? areaSwatch(paint, paint.dash) : symbolSwatch(layer.symbol);
  const zoom = bounds && el("button", { className: "link", onclick: () => scene.fit(bounds) }, "zoom to");
  const line = () => lineSwatch(`M-11 0H11M-11-4v8M11-4v8${DATA.flow ? "M4-3l7 3-7 3" : ""}`, paint.stroke, 1.2);
  return [
    switchRow(scene, layer, "on", icon, layer.caption ?? layer.title, zoom),
    shown.some((item) => item.uncertain) && legendRow(lineSwatch("M-11-7h22v14h-22zM-11 2l9-9M-8 7 6-7M0 7l11-11", paint.stroke, 0.7), layer.uncertainTitle),
    shown.some((item) => item.open) && legendRow(areaSwatch(paint, OPEN_DASH), "Not delineated by clean borings"),
    shown.some((item) => item.line) && switchRow(scene, scene.switches, "lengths", line(), layer.lineTitle),
  ];
}

// The legend of every layer that has something to show, the zones first and then from the top down.
function layerLegend(scene, ...more) {
  const arrow = lineSwatch("M-10 0H9M3-5l6 5-6 5", DATA.colors.water, 2.5);
  const letters = swatch(svg("text", { y: 4, "text-anchor": "middle" }, "Aa"));
  const layers = scene.layers.filter((layer) => layer.title).reverse();
  const rows = (zones) => layers.filter(({ key }) => (key === "zones") === zones).flatMap((layer) => layerRows(scene, layer));
  return section("Layers", rows(true), ...more, rows(false),
    backdropRows(scene),
    DATA.flow && switchRow(scene, scene.switches, "flow", arrow, DATA.flow.label[0]),
    switchRow(scene, scene.switches, "labels", letters, "Labels"));
}

// No tile layer exists, and so no request is made, until one is chosen.
function basemapControl(scene) {
  const hint = "Choosing a basemap tells its provider where the site is";
  const options = [{ title: "No basemap" }, ...DATA.basemaps.map(({ title }) => ({ title, hint }))];
  return segments("Basemap", options, 0, (index) => {
    const chosen = DATA.basemaps[index - 1];
    scene.basemap?.remove();
    scene.basemap = chosen && L.tileLayer(chosen.url, { attribution: chosen.credit, maxNativeZoom: 19, maxZoom: 24 });
    scene.basemap?.addTo(scene.map);
    scene.draw();
  });
}

function unplacedList(scene) {
  const items = scene.layers.flatMap((layer) => layer.shown.filter((item) => item.label && Number.isNaN(item.x)));
  const rows = items.reverse().map((item) => {
    const onclick = () => scene.open([item], null);
    return el("button", { className: "row", onclick }, item.symbol && symbolSwatch(item.symbol), el("span", {}, item.label[0]));
  });
  const list = el("div", { className: "unplaced-list" }, rows);
  return rows.length > 0 && section(`No coordinates, so not on the map (${rows.length})`, list);
}

function addControl(map, position, content) {
  const control = Object.assign(L.control({ position }), { onAdd: () => content });
  L.DomEvent.disableClickPropagation(content);
  control.addTo(map);
}

function addControls(scene) {
  const { map } = scene;
  const button = (title, d, onclick) => el("button", { title, ariaLabel: title, onclick }, lineSwatch(d, "currentColor"));
  addControl(map, "topleft", el("div", { className: "leaflet-bar" },
    button("Show the whole site", "M-7-3v-4h4M3-7h4v4M7 3v4H3M-3 7h-4V3", () => DATA.bounds && scene.fit(DATA.bounds)),
    button("Show or hide the legend", "M-7-5H7M-7 0H7M-7 5H7", () => document.body.classList.toggle("folded"))));
  if (DATA.basemaps.length) addControl(map, "topright", el("div", { className: "basemaps" }, basemapControl(scene)));
  const needle = svg("svg", { viewBox: "-10 -1 20 28", width: 20, height: 28 },
    svg("path", { d: "M0 0 8 26 0 20-8 26Z", fill: "#fff" }), svg("path", { d: "M0 0 8 26 0 20Z" }));
  addControl(map, "topright", el("div", { className: "north", title: DATA.north }, "N", needle));
}

// One line, which opens to every statement.
function caveats(statements) {
  const summary = el("summary", {}, el("b", {}, "Basis and caveats "), el("span", {}, DATA.basis));
  return el("details", {}, summary, statements.map((text) => el("p", {}, text)));
}

// Lay the page out around the map, and return the part of the panel that the map's kind fills.
function buildPage(map) {
  const body = el("div", { className: "controls" });
  const header = el("header", {}, el("h1", {}, DATA.title), el("p", { className: "muted" }, DATA.subtitle),
    DATA.headline && el("p", { className: "headline" }, DATA.headline));
  const footer = DATA.statements && el("footer", {}, caveats(DATA.statements));
  const empty = !DATA.bounds && el("p", { className: "empty" }, "Nothing here has coordinates, so there is nothing to draw.");
  document.body.prepend(el("aside", {}, header, body), el("main", {}, map.getContainer(), empty, footer));
  document.body.classList.toggle("framed", window.parent !== window);
  document.body.style.fontFamily = map.getContainer().style.fontFamily = FONT;
  map.attributionControl.setPrefix("GeoSoil · Leaflet");
  return body;
}
