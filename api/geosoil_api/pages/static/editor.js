// The map editor: it joins the drawing, the map and the panel, and talks to the service.
import { Drawing, NOUNS } from "./drawing.js";
import { EditorMap, element } from "./editor_map.js";
import { detailFrom, effectOf, fillSelect, showDetails, typedGeometry } from "./editor_panel.js";
import { showSection } from "./editor_section.js";
import { ask, oneAtATime, parse, postJson, refusal } from "./requests.js";

const ADVICE = {
  sources: "The sources that you draw replace an analyte's derived ones, and count as delineated.",
  excavations:
    "Only a completed excavation changes a status. Exceedance zones are orange.",
  borings: "Choose a boring here or on the map. If you move it, the new position is used instead.",
  boundary: "A boring outside the boundary must also meet the residential level.",
  land_uses: "A boring in one of these areas must meet the levels for that land use.",
  exposure_areas: "Each exposure area gets its own statistics.",
  buildings: "Each building is screened for vapor intrusion.",
  flow: "Click upgradient, and then downgradient. The arrow sets the direction, not the gradient.",
  sections: "Each saved line gets a cross-section.",
};
const TYPES = { borings: "Point", flow: "LineString", sections: "LineString" };
const MOST_LISTED = 100;

const $ = (id) => document.getElementById(id);
const address = $("editor").dataset.address;
const asked = new URLSearchParams(location.search);
let site, drawing, map, role, selected, isBusy;
let preview = { faults: [] };
// The last preview that had figures, and the shapes that it found to be another analyte's.
let valid = { sources: [], statuses: {} };
let otherAnalytes = new Set();

const refresh = oneAtATime(async () => {
  const [edits, analyte] = [drawing.edits, $("analyte").value];
  try {
    const digging = role === "excavations";
    preview = { analyte, ...(await postJson(`${address}/preview`, { edits, analyte, digging })) };
  } catch (error) {
    return $("effect").replaceChildren(refusal(error));
  }
  for (const fault of preview.faults) fault.shape = edits[fault.edit];
  if (!preview.faults.length) {
    valid = preview;
    otherAnalytes = new Set(edits.filter((_, index) => !preview.applies[index]));
  }
  refusal({ reasons: preview.faults.map((fault) => fault.message) }, $("faults"));
  $("effect").replaceChildren(...effectOf(preview, site));
  showMap();
  showButtons();
}, $("effect"));

const derived = () => valid.sources.filter((source) => source.derived);
const placed = (name) => drawing.of("borings").find((shape) => shape.name === name);

function labelOf({ role, name, done, land_use }) {
  const state = done ? "Done" : "Planned";
  return { excavations: state, sections: name, land_uses: land_use?.replaceAll("_", " ") }[role];
}

function showMap() {
  const faulty = new Set(preview.faults.map((fault) => fault.shape));
  const isOthers = (shape) =>
    shape.uploaded
      ? shape.analyte && shape.analyte !== $("analyte").value
      : otherAnalytes.has(shape);
  const shapes = drawing.shapes
    .filter((shape) => shape.role !== "borings" && (shape === selected || !isOthers(shape)))
    .map((shape) => ({
      geometry: shape.geometry,
      classes: [
        shape.role,
        shape.done && "done",
        shape === selected && "selected",
        faulty.has(shape) && "faulty",
      ].filter(Boolean),
      label: labelOf(shape),
      isArrow: shape.role === "flow",
      pick: shape.role === role && (() => select(shape)),
    }));
  const outlines = derived().map(({ geometry }) => ({ geometry, classes: ["sources", "derived"] }));
  const zones = (valid.digging?.zones ?? []).map((geometry) => ({ geometry, classes: ["zone"] }));
  map.showShapes([...zones, ...outlines, ...derivedFlow(), ...shapes], preview.faults);
  const moved = new Map(drawing.of("borings").map((shape) => [shape.name, shape.geometry]));
  const statuses = new Map(Object.entries(valid.statuses));
  const borings = site.borings.map(({ name, geometry }) => ({
    name,
    xy: (moved.get(name) ?? geometry)?.coordinates,
    status: statuses.get(name) ?? "not_sampled",
  }));
  map.showBorings(
    borings.filter((boring) => boring.xy),
    role === "borings",
  );
}

// The flow that the data gives, as an arrow through the middle of the site.
function derivedFlow() {
  const azimuth = valid.flow?.azimuth_deg ?? null;
  if (azimuth === null || role !== "flow" || drawing.of("flow").length) return [];
  const {
    origin,
    bounds: [low, high],
  } = site.grid;
  const [half, angle] = [
    Math.hypot(high[0] - low[0], high[1] - low[1]) / 8,
    (azimuth * Math.PI) / 180,
  ];
  const coordinates = [-half, half].map((far) => [
    origin[0] + far * Math.sin(angle),
    origin[1] + far * Math.cos(angle),
  ]);
  return [
    { geometry: { type: "LineString", coordinates }, classes: ["flow", "derived"], isArrow: true },
  ];
}

function showButtons() {
  const enable = (button, can) => (button.ariaDisabled = can && !isBusy ? null : "true");
  enable($("undo"), drawing.canStep(-1));
  enable($("redo"), drawing.canStep(1));
  enable($("save").querySelector(".primary"), drawing.isChanged);
  $("undo-save").hidden = !site.can_undo || drawing.isChanged;
  $("from-derived").hidden = role !== "sources" || !derived().length;
  $("from-proposed").hidden = role !== "excavations" || drawing.of(role).some(({ done }) => !done);
  $("restore").hidden = !(role in drawing.replaced && drawing.hasUploaded(role));
}

function showPanel() {
  const isBoring = role === "borings";
  for (const part of document.querySelectorAll("[data-for]"))
    part.hidden = !part.dataset.for.split(" ").includes(role);
  for (const tool of document.querySelectorAll("[data-tool]"))
    tool.ariaPressed = tool.dataset.role === role;
  $("advice").textContent = ADVICE[role];
  const article = ["boundary", "flow"].includes(role)
    ? "the"
    : /^[aeiou]/.test(NOUNS[role])
      ? "an"
      : "a";
  $("draw").textContent = isBoring ? "Place it on the map" : `Draw ${article} ${NOUNS[role]}`;
  const listed = isBoring ? [] : drawing.of(role).slice(0, MOST_LISTED);
  const hadFocus = $("shapes").contains(document.activeElement);
  $("shapes").replaceChildren(
    ...listed.map((shape) => {
      const label = [shape.name || `The ${NOUNS[role]}`, shape.analyte].filter(Boolean).join(": ");
      return element(
        "button",
        { type: "button", ariaPressed: shape === selected, onclick: () => select(shape) },
        label,
      );
    }),
  );
  if (hadFocus) $("shapes").querySelector("[aria-pressed=true]")?.focus();
  if (isBoring) {
    const note = ({ name, geometry }) =>
      placed(name) ? " (placed here)" : geometry ? "" : " (no coordinates)";
    fillSelect(
      $("boring"),
      site.borings.map((one) => [one.name, one.name + note(one)]),
      selected.name,
    );
  }
  $("details").hidden = !selected;
  if (selected) {
    showDetails($("details"), selected, site);
    $("shape-basis").textContent = selected.uploaded
      ? "From an uploaded layer."
      : selected.basis
        ? `Basis: ${selected.basis}`
        : "";
    $("remove").textContent = isBoring
      ? "Go back to the uploaded position"
      : `Delete this ${NOUNS[role]}`;
    $("remove").hidden = !drawing.shapes.includes(selected);
  }
  showButtons();
}

function select(shape) {
  map.cancel();
  selected = shape;
  map.reshape(shape?.geometry ?? null, (isFinal) => {
    drawing.touch(shape);
    if (isFinal) return changed(shape);
    showMap();
    refresh();
  });
  showPanel();
  showMap();
  showSection(shape, drawing.edits);
}

// A boring's edit, or a shape that becomes one when it is moved.
function boringNamed(name) {
  const boring = site.borings.find((one) => one.name === name) ?? site.borings[0];
  return placed(boring.name) ?? { role: "borings", ...structuredClone(boring) };
}

// Select the shape that now stands where the selected one did.
function reselect(index) {
  select(role === "borings" ? boringNamed(selected?.name) : drawing.of(role).at(index));
  refresh();
}

function changed(shape) {
  drawing.commit();
  $("outcome").replaceChildren();
  $("refused").replaceChildren();
  select(shape);
  refresh();
}

function useTool(button) {
  map.cancel();
  role = button.dataset.role;
  const isShown = (shape) => !shape.analyte || shape.analyte === $("analyte").value;
  select(role === "borings" ? boringNamed(asked.get("boring")) : drawing.of(role).find(isShown));
  refresh();
}

function draw() {
  const [kind, before] = [role, selected];
  map.cancel();
  const done = (geometry) => {
    if (!geometry) return select(before);
    if (kind === "borings") return change({ geometry });
    changed(
      drawing.add({ role: kind, geometry, analyte: kind === "sources" ? $("analyte").value : "" }),
    );
    ({ excavations: $("shape-depth"), land_uses: $("shape-use") })[kind]?.focus();
  };
  map.draw(TYPES[kind] ?? "Polygon", done, { borings: 1, flow: 2 }[kind]);
}

function change(details) {
  drawing.touch(Object.assign(selected, details));
  changed(selected);
}

function addAll(shapes) {
  changed(shapes.map((shape) => drawing.add(structuredClone(shape)))[0]);
  $("shapes").querySelector("[aria-pressed=true]")?.focus();
}

async function startFromProposed() {
  const proposed = await postJson(`${address}/proposed`, { edits: drawing.edits });
  if (proposed.length) return addAll(proposed);
  refusal(
    { reasons: ["No soil is mapped as exceeding, so no excavation is proposed."] },
    $("refused"),
  );
}

function step(by) {
  map.cancel();
  const index = drawing.of(role).indexOf(selected);
  drawing.step(by);
  reselect(Math.min(index, drawing.of(role).length - 1));
}

async function load() {
  site = await (await ask(`${address}/drawing`)).json();
  // Those that need a position come first.
  site.borings.sort((a, b) => Boolean(a.geometry) - Boolean(b.geometry));
  drawing = new Drawing(site);
}

// Do one request at a time. If it is refused, say why and leave the drawing as it is.
async function working(work) {
  if (isBusy) return;
  isBusy = true;
  $("refused").replaceChildren();
  $("editor").classList.add("busy");
  showButtons();
  try {
    await work();
  } catch (error) {
    refusal(error, $("refused"));
  }
  isBusy = false;
  $("editor").classList.remove("busy");
  showButtons();
}

async function store(action, body) {
  map.cancel();
  const { outcome } = await postJson(`${address}/${action}`, { version: site.version, ...body });
  const index = drawing.of(role).indexOf(selected);
  $("basis").value = "";
  $("outcome").replaceChildren(
    element("p", { className: "callout" }, "Saved. The site is being assessed…"),
  );
  await load();
  reselect(index);
  $("outcome").replaceChildren(...parse(await (await ask(outcome)).text()).body.children);
  $("outcome").focus();
}

function listen() {
  const clicks = {
    draw,
    undo: () => step(-1),
    redo: () => step(1),
    "undo-save": () => working(() => store("undo")),
    "from-proposed": () => working(startFromProposed),
    "from-derived": () =>
      addAll(derived().map(({ geometry }) => ({ role, geometry, analyte: valid.analyte }))),
    restore: () => {
      drawing.restore(role);
      changed(drawing.of(role)[0]);
      $("draw").focus();
    },
    remove: () => {
      drawing.remove(selected);
      changed(role === "borings" ? boringNamed(selected.name) : null);
      $("draw").focus();
    },
    "use-corners": () =>
      working(() => {
        const text = $("details").elements.corners.value;
        change({ geometry: typedGeometry(text, TYPES[role] ?? "Polygon", site.grid) });
      }),
  };
  for (const [id, action] of Object.entries(clicks))
    $(id).addEventListener("click", () => isBusy || action());
  for (const tool of document.querySelectorAll("[data-tool]"))
    tool.addEventListener("click", () => useTool(tool));
  $("analyte").addEventListener("change", refresh);
  $("analyte").addEventListener("change", () => showSection(selected, drawing.edits));
  $("boring").addEventListener("change", () => select(boringNamed($("boring").value)));
  $("details").addEventListener("submit", (event) => event.preventDefault());
  $("details").addEventListener(
    "change",
    ({ target }) => target.name === "corners" || change(detailFrom(target, site)),
  );
  $("save").addEventListener("submit", (event) => {
    event.preventDefault();
    if (drawing.isChanged)
      working(() => store("save", { edits: drawing.edits, basis: $("basis").value }));
  });
  document.addEventListener("keydown", (event) => {
    const by = { z: event.shiftKey ? 1 : -1, y: 1 }[event.key.toLowerCase()];
    if (
      !by ||
      !(event.ctrlKey || event.metaKey) ||
      isBusy ||
      event.target.matches("input, textarea")
    )
      return;
    event.preventDefault();
    step(by);
  });
  addEventListener("beforeunload", (event) => drawing.isChanged && event.preventDefault());
}

async function start() {
  try {
    await load();
  } catch (error) {
    refusal(error, $("unavailable").querySelector(".refusal"));
  }
  $("opening").hidden = true;
  $(site ? "editor" : "unavailable").hidden = false;
  if (!site) return;
  map = new EditorMap($("editor"), site, (name) => select(boringNamed(name)));
  const wanted = site.analytes.find(
    (one) => one.toLowerCase() === asked.get("analyte")?.toLowerCase(),
  );
  fillSelect(
    $("analyte"),
    site.analytes.map((one) => [one, one]),
    wanted ?? site.analytes[0],
  );
  document.querySelector("[data-depth-unit]").textContent = site.depth_unit;
  $("system").textContent = site.grid.own_name;
  listen();
  const tools = [...document.querySelectorAll("[data-tool]")];
  const tool = asked.get("tool") ?? (asked.has("boring") && "boring");
  useTool(tools.find((button) => button.dataset.tool === tool) ?? tools[0]);
}
start();
