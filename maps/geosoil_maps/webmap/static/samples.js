// A boring's samples: finding them in the columns, and the popup that shows them.

const SITE = DATA.site;
const NOT_SAMPLED = SITE && SITE.classes.length - 1;
// The views that are not of one analyte or zone: all, and the analytes that have a level.
const [ALL, ASSESSED] = [-1, -2];

function inView(view, analyte) {
  return view.analyte === ALL || (view.analyte === ASSESSED ? SITE.analytes[analyte].assessed : view.analyte === analyte);
}

// The rows of one analyte at one boring. An analyte's rows are in order of boring.
function sampleRows(analyte, boring) {
  const [first, end] = SITE.analytes[analyte].rows;
  let [low, high] = [first, end];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (COLUMNS.boring[middle] < boring) low = middle + 1;
    else high = middle;
  }
  const rows = [];
  while (low < end && COLUMNS.boring[low] === boring) rows.push(low++);
  return rows;
}

function ratioOf(row) {
  return COLUMNS.value[row] / COLUMNS.level[row];
}

// Each analyte sampled at a boring with its worst row in a zone, the worst analyte first.
function analytesAt(boring, zone) {
  const { grade } = COLUMNS;
  const order = (a, b) => grade[a] - grade[b] || (ratioOf(b) || 0) - (ratioOf(a) || 0);
  const found = SITE.analytes.map((_, analyte) => {
    const rows = sampleRows(analyte, boring).filter((row) => zone === ALL || COLUMNS.zone[row] === zone);
    return { analyte, row: rows.sort(order)[0] };
  });
  return found.filter(({ row }) => row !== undefined).sort((a, b) => order(a.row, b.row));
}

function worstAt(boring, view) {
  return analytesAt(boring, view.zone).find(({ analyte }) => inView(view, analyte));
}

// Three significant digits, or as many as it takes to tell a result from its level.
function digitsFor(row) {
  const differ = (digits) => formatNumber(COLUMNS.value[row], digits) !== formatNumber(COLUMNS.level[row], digits);
  return [3, 4, 5, 6].find(differ) ?? 3;
}

// The same words as `lab_result` in geosoil.results.format.
function resultWords(row) {
  if (COLUMNS.unreadable[row]) return "unreadable";
  const number = formatNumber(COLUMNS.value[row], digitsFor(row));
  const text = COLUMNS.detected[row] ? `${COLUMNS.atLeast[row] ? ">" : ""}${number}` : number ? `<${number}` : "ND";
  return `${text} ${SITE.qualifiers[COLUMNS.qualifier[row]] ?? ""}`.trim();
}

function depthWords(row) {
  const [top, bottom] = [COLUMNS.top[row], COLUMNS.bottom[row]];
  return top || bottom ? `${[...new Set([formatNumber(top, 4), formatNumber(bottom, 4)])].join("–")} ${SITE.unit}` : "surface";
}

function statusWords(row) {
  const { key, status } = SITE.classes[COLUMNS.grade[row]];
  if (key === "not_needed") return `no ${SITE.level} needed`;
  return status === "no_level" ? `no ${SITE.level}` : status;
}

function verdictWords({ analyte, row }) {
  const ratio = COLUMNS.detected[row] && formatNumber(ratioOf(row), digitsFor(row));
  return `${SITE.analytes[analyte].name}: ${statusWords(row)}${ratio ? `, ${ratio} × ${SITE.level}` : ""}`;
}

function sampleTable(analyte, rows) {
  const lines = rows.map((row) => {
    const symbol = SITE.classes[COLUMNS.grade[row]];
    const cells = [
      depthWords(row),
      resultWords(row),
      (formatNumber(COLUMNS.level[row], digitsFor(row)) || "–") + SITE.reasons[COLUMNS.reason[row]].mark,
      (COLUMNS.detected[row] && formatNumber(ratioOf(row), digitsFor(row))) || "–",
      SITE.analytes[analyte].pathways[COLUMNS.governing[row]] || "–",
      [symbolSwatch(symbol), statusWords(row)],
    ];
    return el("tr", { className: symbol.status, style: `background: ${SITE.tints[symbol.status] ?? "none"}` }, cells.map((cell) => el("td", {}, cell)));
  });
  const head = el("tr", {}, SITE.sampleHeadings.map(([name, unit]) => el("th", {}, name, unit && el("small", {}, unit))));
  return el("table", {}, el("thead", {}, head), el("tbody", {}, lines));
}

function analyteDetails(analyte, boring) {
  const rows = sampleRows(analyte, boring);
  const at = analyte * SITE.borings.length + boring;
  const length = (value) => formatNumber(value) && `${formatNumber(value)} ${SITE.unit}`;
  const water = length(COLUMNS.water[boring]);
  const gaps = COLUMNS.gapMessage.filter((_, gap) => COLUMNS.gapBoring[gap] === boring && COLUMNS.gapAnalyte[gap] === analyte);
  const notes = new Set(Array.from(rows, (row) => SITE.reasons[COLUMNS.reason[row]].note));
  return el("div", {}, sampleTable(analyte, rows),
    [...notes].filter(Boolean).map((note) => el("p", { className: "muted" }, note)),
    facts([
      ["L1, thickness of affected soil", length(COLUMNS.l1[at])],
      ["L2, top of affected soil to water", length(COLUMNS.l2[at])],
      ["Depth to water", water ? `${water} (${SITE.waterOrigins[COLUMNS.waterOrigin[boring]]})` : "unknown"],
      ["Source", SITE.analytes[analyte].sources[COLUMNS.source[at]]],
      [SITE.dilution, formatNumber(COLUMNS.dilution[at])],
    ]),
    Array.from(gaps, (gap) => el("p", { className: "gap" }, SITE.gapMessages[gap])));
}

// The popup opens on the analyte in view, else on the one that gave the marker its class.
function boringCard(boring, view, onResize) {
  const name = SITE.borings[boring];
  const title = el("h2", {}, name, COLUMNS.background[boring] > 0 && el("small", {}, " background"));
  const sampled = analytesAt(boring, ALL);
  if (!sampled.length) return el("div", {}, title, el("p", {}, "No soil results."));
  const wanted = view.analyte < 0 ? worstAt(boring, view)?.analyte : view.analyte;
  const first = sampled.findIndex(({ analyte }) => analyte === wanted);
  const absent = first < 0 && view.analyte >= 0 && `Not sampled for ${SITE.analytes[wanted].name}.`;
  const details = el("div");
  const show = (index) => {
    const { analyte } = sampled[index];
    details.replaceChildren(analyteDetails(analyte, boring));
    onResize();
    if (window.parent === window) return;
    // The app may frame the map from an opaque origin, so no target origin can be named.
    window.parent.postMessage({ type: "geosoil:select", location: name, analyte: SITE.analytes[analyte].name }, "*");
  };
  const options = sampled.map((item, index) => el("option", { selected: index === first }, verdictWords(item)));
  const chooser = sampled.length === 1
    ? el("p", {}, verdictWords(sampled[0]))
    : el("select", { ariaLabel: "Analyte at this boring", onchange: () => show(chooser.selectedIndex) }, options);
  show(Math.max(first, 0));
  return el("div", { className: "boring" }, title, absent && el("p", {}, absent), chooser, details);
}
