// The map of a site: its borings classed for the chosen analyte and soil zone.

// With gaps at more borings than this, their rings start switched off.
const MOST_RINGS = 20;

function boringLayer(view) {
  const items = SITE.borings.map((name, boring) => ({
    label: [name],
    describe: (onResize) => boringCard(boring, view, onResize),
    summary() {
      const worst = worstAt(boring, view);
      return worst ? verdictWords(worst) : SITE.classes[NOT_SAMPLED].label;
    },
  }));
  return prepare({ key: "borings", name: "borings", items });
}

// Give each boring the class of its worst sample in view, and draw the worst borings last.
function classBorings(layer, view) {
  const { boring, grade, zone, gapBoring, gapAnalyte } = COLUMNS;
  const grades = new Uint8Array(layer.items.length).fill(NOT_SAMPLED);
  const ratios = new Float32Array(layer.items.length);
  for (const { rows: [first, end] } of SITE.analytes.filter((_, analyte) => inView(view, analyte))) {
    for (let row = first; row < end; row++) {
      if (view.zone !== ALL && zone[row] !== view.zone) continue;
      if (grade[row] < grades[boring[row]]) grades[boring[row]] = grade[row];
      if (ratioOf(row) > ratios[boring[row]]) ratios[boring[row]] = ratioOf(row);
    }
  }
  const gaps = new Set(gapBoring.filter((_, gap) => inView(view, gapAnalyte[gap])));
  layer.items.forEach((item, index) => {
    const symbol = SITE.classes[grades[index]];
    const strong = symbol.status === "exceeds";
    Object.assign(item, { symbol, strong, faint: !symbol.status, grade: grades[index], ratio: ratios[index], gap: gaps.has(index) });
  });
  layer.shown = [...layer.items].reverse().sort((a, b) => b.grade - a.grade || (a.strong ? a.ratio - b.ratio : 0));
}

// In a view of many analytes, the minor sources are left out so as not to bury the map.
function filterLayer(layer, { analyte, zone }) {
  const forAnalyte = (item) => (analyte < 0 ? !item.minor : (item.analytes ?? [item.analyte ?? analyte]).includes(analyte));
  layer.shown = layer.items.filter((item) => forAnalyte(item) && (zone === ALL || (item.zone ?? zone) === zone));
  layer.caption = analyte < 0 && layer.items.some((item) => item.minor) ? `${layer.title} (main sources only)` : layer.title;
}

function analyteChooser(view, onChange) {
  const groups = { exceeds: "Exceeds", inconclusive: "Inconclusive", no_level: `No ${SITE.level}`, meets: "Meets", removed: "Removed" };
  const options = Object.entries(groups).map(([status, label]) => {
    const members = SITE.analytes.map(({ name, worst, exceeding }, value) => {
      const text = exceeding ? `${name} (${counted(exceeding, "exceedance")})` : name;
      return SITE.classes[worst].status === status && el("option", { value }, text);
    });
    return members.some(Boolean) && el("optgroup", { label }, members);
  });
  const all = SITE.analytes.length > 1 && el("option", { value: ALL }, `Worst of all analytes (${SITE.analytes.length})`);
  const assessed = SITE.analytes.filter((analyte) => analyte.assessed).length;
  const some = assessed > 1 && assessed < SITE.analytes.length && el("option", { value: ASSESSED }, `Worst of the ${assessed} analytes with a ${SITE.level}`);
  const onchange = ({ target }) => onChange({ analyte: Number(target.value) });
  return Object.assign(el("select", { ariaLabel: "Analyte", onchange }, all, some, options), { value: view.analyte });
}

function classLegend(borings, view) {
  const counts = SITE.classes.map(() => 0);
  for (const item of borings.items) counts[item.grade]++;
  const rows = SITE.classes.map((symbol, grade) => {
    const after = el("span", { className: "count" }, counts[grade].toLocaleString("en-US"));
    const mixed = symbol.key === "no_level" && view.analyte < 0 && SITE.analytes.some(({ assessed }) => assessed);
    return counts[grade] > 0 && legendRow(symbolSwatch(symbol), mixed ? SITE.someWithoutLevel : symbol.label, { after });
  });
  return section("Borings, by worst result", rows);
}

// The surfaces of the analyte in view, or of the leading one, and the legend of the one chosen.
function surfaceLegend(scene, view, onChange) {
  const analyte = view.analyte < 0 ? SITE.surfaces[0]?.analyte : view.analyte;
  const surfaces = SITE.surfaces.filter((surface) => surface.analyte === analyte);
  const chosen = (scene.surface = surfaces.find(({ title }) => title === view.surface));
  if (!surfaces.length) return null;
  const options = [{ title: "None" }, ...surfaces];
  const band = (color) => Object.assign(el("i"), { style: `background: ${color}` });
  return section(`Interpolated surface: ${SITE.analytes[analyte].name}`,
    segments("Surface", options, surfaces.indexOf(chosen) + 1, (index) => onChange({ surface: options[index].title })),
    chosen && [
      el("div", { className: "ramp" }, chosen.colors.map(band)),
      el("div", { className: "ramp breaks" }, chosen.breaks.map((text) => el("span", {}, text))),
      el("details", { className: "muted" }, el("summary", {}, chosen.unit), chosen.note),
    ]);
}

function finder(scene, borings) {
  const names = el("datalist", { id: "borings" });
  const onfocus = () => names.firstChild || names.append(...SITE.borings.slice(0, 20000).map((value) => el("option", { value })));
  const onchange = ({ target }) => {
    const typed = target.value.trim();
    const named = (same) => borings.items.find(({ label }) => same(label[0]));
    const item = named((name) => name === typed) ?? named((name) => name.toLowerCase() === typed.toLowerCase());
    target.setCustomValidity(item || !typed ? "" : "The site has no boring of this name.");
    if (!target.reportValidity() || !item) return;
    const place = Number.isNaN(item.x) ? null : toLatLng(item.x, item.y);
    if (place) scene.map.setView(place, scene.map.getZoom() + (scene.view.crowded ? 2 : 0), { animate: false });
    scene.open([item], place);
  };
  const input = el("input", { type: "search", placeholder: "Find a boring", ariaLabel: "Find a boring", onfocus, onchange });
  input.setAttribute("list", names.id);
  return [input, names];
}

function showSite(scene, panel) {
  const view = { analyte: SITE.analytes.length > 1 ? ALL : 0, zone: ALL, surface: null };
  const others = [...scene.layers];
  const borings = boringLayer(view);
  const legend = el("div");
  scene.layers.push(borings);
  scene.switches.gaps = new Set(COLUMNS.gapBoring).size <= MOST_RINGS;

  const update = (change, byUser = true) => {
    Object.assign(view, change);
    scene.map.closePopup();
    classBorings(borings, view);
    for (const layer of others) filterLayer(layer, view);
    const ring = swatch(svg("circle", { r: 8, fill: "none", stroke: DATA.colors.ink, "stroke-dasharray": RING_DASH }));
    const gaps = borings.items.some((item) => item.gap) && switchRow(scene, scene.switches, "gaps", ring, "Data gap at a boring");
    const parts = [classLegend(borings, view), surfaceLegend(scene, view, update), layerLegend(scene, gaps), unplacedList(scene)];
    legend.replaceChildren(...parts.filter(Boolean));
    if (byUser && "surface" in change) legend.querySelector("input[name=Surface]:checked").focus();
    scene.draw();
  };
  const zones = [{ title: "All depths" }, ...SITE.zones];
  const choices = el("section", { className: "choices" });
  panel.append(choices, legend);
  // Change the view, and show that in the controls that choose it.
  const choose = (change) => {
    update(change);
    if (SITE.analytes.length === 1 && view.analyte < 0) update({ analyte: 0 });
    const soil = SITE.zones.length ? [segments("Soil zone", zones, view.zone + 1, (index) => update({ zone: index - 1 }))] : [];
    choices.replaceChildren(analyteChooser(view, update), ...soil, ...finder(scene, borings));
  };
  choose({});
  return { view, borings, update, choose };
}
