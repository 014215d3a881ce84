// The editor's side panel: the selected shape's details, and the effect of the drawing.
import { element } from "./editor_map.js";
import { cornersOf, geometryOf, ringsOf } from "./sketch.js";

const rounded = (value) =>
  value === null ? "none" : value.toLocaleString("en-US", { maximumSignificantDigits: 3 });
const counted = (count, noun) =>
  `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;

export function fillSelect(select, choices, value) {
  const all = new Map(choices);
  if (!all.has(value)) all.set(value, value);
  select.replaceChildren(...[...all].map(([key, label]) => new Option(label, key)));
  select.value = value;
}

export function showDetails(form, shape, site) {
  const { name, analyte, land_use, depth, done, date, corners } = form.elements;
  const uses = site.land_uses.map((use) => [use, use.replaceAll("_", " ")]);
  fillSelect(
    analyte,
    [["", "Every analyte"], ...site.analytes.map((one) => [one, one])],
    shape.analyte ?? "",
  );
  fillSelect(land_use, [["", "Choose one"], ...uses], shape.land_use ?? "");
  name.value = shape.name ?? "";
  depth.value = shape.depth_m
    ? Number((shape.depth_m / site.meters_per_depth_unit).toFixed(6))
    : "";
  done.checked = Boolean(shape.done);
  date.value = shape.date ?? "";
  corners.value = shape.geometry
    ? cornersOf(shape.geometry)
        .map((xy) => toOwn(xy, site.grid))
        .join("\n")
    : "";
  corners.closest("details").hidden = Boolean(shape.geometry) && ringsOf(shape.geometry).length > 1;
}

// The change that one of the form's fields makes to a shape.
export function detailFrom({ name, value, checked }, site) {
  if (name === "depth") return { depth_m: Number(value) * site.meters_per_depth_unit || null };
  return { [name]: name === "done" ? checked : value.trim() };
}

function toOwn(xy, { origin, own: [start, east, north] }) {
  const [dx, dy] = [xy[0] - origin[0], xy[1] - origin[1]];
  const digits = Math.hypot(...east) < 1e-3 ? 8 : 3;
  return [0, 1]
    .map((i) => Number((start[i] + dx * east[i] + dy * north[i]).toFixed(digits)))
    .join(", ");
}

function fromOwn([x, y], { origin, own: [start, east, north] }) {
  const [dx, dy] = [x - start[0], y - start[1]];
  const size = east[0] * north[1] - east[1] * north[0];
  return [
    origin[0] + (dx * north[1] - dy * north[0]) / size,
    origin[1] + (dy * east[0] - dx * east[1]) / size,
  ];
}

// A geometry from typed coordinates. It throws an error whose `reasons` say what is wrong.
export function typedGeometry(text, type, grid) {
  const refuse = (reason) => {
    throw Object.assign(new Error(reason), { reasons: [reason] });
  };
  const points = text
    .split("\n")
    .filter((line) => line.trim())
    .map((line) => {
      const numbers = line
        .trim()
        .split(/[\s,;]+/)
        .map(Number);
      if (numbers.length !== 2 || !numbers.every(Number.isFinite)) {
        refuse(`"${line.trim()}" is not a point. Write two numbers, with no thousands separators.`);
      }
      return fromOwn(numbers, grid);
    });
  if (type === "Point" && points.length > 1) refuse("A boring has one position. Give one line.");
  return (
    geometryOf(type, points) ?? refuse("There are too few points for this shape. Add more lines.")
  );
}

function table(label, headers, rows) {
  const line = (cells, isHead) =>
    element("tr", {}, ...cells.map((text, i) => element(isHead || !i ? "th" : "td", {}, text)));
  const body = element("tbody", {}, ...rows.map((cells) => line(cells, false)));
  return element("table", { ariaLabel: label }, element("thead", {}, line(headers, true)), body);
}

// The lines and tables that describe a preview.
export function effectOf(preview, site) {
  const say = (text, className = "") => element("p", { className }, text);
  if (preview.faults.length) return [say("Correct the shapes to see the preview.", "muted")];
  const { sources, counts, flow, warnings, digging, analyte } = preview;
  const sizes = sources.map(({ name, area_acres, length_m, dilution_factor, delineated }) => [
    name,
    `${delineated ? "" : "≥ "}${area_acres}`,
    rounded(length_m),
    rounded(dilution_factor),
  ]);
  const unsure = counts.inconclusive
    ? `, and ${counted(counts.inconclusive, "result")} inconclusive`
    : "";
  const parts = [
    say(`Preview of ${analyte} alone: ${counted(counts.exceeds, "result")} exceeding${unsure}.`),
  ];
  if (digging?.excavations.length) {
    const rows = digging.excavations.map((one) => [
      one.name,
      one.done ? "Done" : "Planned",
      rounded(one.area_m2),
      rounded(one.volume_yd3),
    ]);
    parts.push(table("Excavations", ["Excavation", "State", ...site.excavation_headings], rows));
    parts.push(...digging.forecast.map((sentence) => say(sentence)));
  }
  parts.push(
    sizes.length
      ? table("Source areas", site.source_headings, sizes)
      : say("This analyte has no source area.", "muted"),
    say(
      flow.azimuth_deg === null
        ? "The flow direction is unknown, so the lateral length is the longest chord."
        : `Flow is toward ${Math.round(flow.azimuth_deg) % 360}°, from ${flow.from}.`,
      "help",
    ),
  );
  if (site.analytes.length > 1)
    parts.push(say("The preview omits limits on sums of analytes. A run applies them.", "help"));
  if (sources.some((source) => !source.delineated))
    parts.push(say("≥ marks a source that is not delineated.", "help"));
  return [...parts, ...warnings.map((warning) => say(warning, "caution"))];
}
