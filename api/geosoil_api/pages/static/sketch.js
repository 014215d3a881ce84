// Drawing and reshaping on a Leaflet map, by pointer or keyboard. Shapes are GeoJSON in meters.

const DEGREES_PER_METER = 1 / 111319.490793;
const MOST_HANDLES = 200;
const SAME_POINT_PX = 6;
const FEWEST = { Point: 1, LineString: 2, Polygon: 3, MultiPolygon: 3 };
const STEPS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const HINTS = {
  Point: "Click its location, or move the map with the arrow keys and press Space.",
  drawing: "Click each point, or press Space to add one at the cross. Enter finishes.",
  reshaping:
    "Drag a corner, or tab to it and use the arrow keys. Drag a small dot or press + to add a corner. Press Delete to remove one.",
  moving: "Drag the handle, or tab to it and use the arrow keys.",
  crowded: "Zoom in to see the corners.",
};

const isArea = ({ type }) => type.endsWith("Polygon");

// The geometry's own lists of points. The last point of a polygon's ring repeats the first.
export function ringsOf({ type, coordinates }) {
  if (type === "Point" || type === "LineString")
    return [type === "Point" ? [coordinates] : coordinates];
  return type === "MultiPolygon" ? coordinates.flat() : coordinates;
}

export function cornersOf(geometry) {
  return ringsOf(geometry)[0].slice(0, isArea(geometry) ? -1 : undefined);
}

// Null if there are too few points for that type.
export function geometryOf(type, points) {
  if (points.length < FEWEST[type]) return null;
  const coordinates = {
    Point: points[0],
    LineString: points,
    Polygon: [[...points, [...points[0]]]],
  };
  return { type, coordinates: coordinates[type] };
}

export class Sketch {
  #origin;
  #lonlat;
  #scale;
  #hint;
  #buttons;
  #draft;
  #drawing;
  #reshaping;
  #handles = L.layerGroup();

  // `lonlat` gives the longitude and latitude of `origin`, and of a meter east and north of it.
  constructor(element, { origin, lonlat, bounds }) {
    this.#origin = origin;
    this.#lonlat = lonlat?.[0] ?? [0, 0];
    this.#scale = lonlat ? [lonlat[1][0], lonlat[2][1]] : [DEGREES_PER_METER, DEGREES_PER_METER];
    this.#hint = element.querySelector("#sketch-hint");
    this.#buttons = [...element.querySelectorAll(".sketch-bar button")];
    this.map = L.map(element.querySelector(".sketch-map"), {
      maxZoom: 25,
      zoomSnap: 0.25,
      doubleClickZoom: false,
      keyboardPanDelta: 20,
      attributionControl: false,
    });
    this.fit(bounds);
    L.control.scale().addTo(this.map);
    this.#handles.addTo(this.map);
    this.#draft = L.polyline([], { className: "draft", interactive: false }).addTo(this.map);
    // Leaflet ignores arrow keys while a pan is animated, so each step is made at once.
    const panBy = this.map.panBy.bind(this.map);
    this.map.panBy = (offset, options) => panBy(offset, { animate: false, ...options });
    this.map.on("click", ({ latlng }) => this.#add(latlng));
    this.map.on("dblclick", () => this.finish());
    this.map.on("mousemove", ({ latlng }) => this.#showDraft(latlng));
    this.map.on("move", () => this.#showDraft(this.map.getCenter()));
    this.map.on("moveend", () => this.#reshaping?.crowded && this.#showHandles());
    this.map.getContainer().addEventListener("keydown", (event) => this.#onMapKey(event));
    this.#buttons[0].addEventListener("click", () => this.finish());
    this.#buttons[1].addEventListener("click", () => this.cancel());
    new ResizeObserver(() => this.map.invalidateSize()).observe(this.map.getContainer());
  }

  latLng = (xy) => {
    const [lng, lat] = [0, 1].map(
      (i) => this.#lonlat[i] + (xy[i] - this.#origin[i]) * this.#scale[i],
    );
    return L.latLng(lat, lng);
  };

  xy = ({ lng, lat }) => {
    const meters = (value, i) => this.#origin[i] + (value - this.#lonlat[i]) / this.#scale[i];
    return [lng, lat].map((value, i) => Number(meters(value, i).toFixed(3)));
  };

  fit([low, high]) {
    const margin = Math.max(high[0] - low[0], high[1] - low[1], 50) * 0.08;
    const corners = [low.map((v) => v - margin), high.map((v) => v + margin)];
    this.map.fitBounds(corners.map(this.latLng), { animate: false });
  }

  // A Leaflet layer for a line or polygon.
  layer(geometry, options) {
    const rings = ringsOf(geometry).map((ring) => ring.map(this.latLng));
    return (isArea(geometry) ? L.polygon : L.polyline)(rings, options);
  }

  get isDrawing() {
    return Boolean(this.#drawing);
  }

  // Start a new shape. `done` gets its geometry, or null if it is canceled.
  draw(type, done, most = type === "Point" ? 1 : Infinity) {
    this.reshape(null);
    this.#drawing = { type, done, most, points: [] };
    this.#showMode(HINTS[type] ?? HINTS.drawing);
    this.map.getContainer().focus();
  }

  finish() {
    if (!this.#drawing) return;
    const { type, points } = this.#drawing;
    const geometry = geometryOf(type, points);
    if (geometry) this.#end(geometry);
    else this.#showMode(`This shape needs at least ${FEWEST[type]} points. ${HINTS.drawing}`);
  }

  cancel() {
    if (this.#drawing) this.#end(null);
  }

  #end(geometry) {
    const { done } = this.#drawing;
    if (this.#buttons.includes(document.activeElement)) this.map.getContainer().focus();
    this.#drawing = null;
    this.#draft.setLatLngs([]);
    this.#handles.clearLayers();
    this.#showMode("");
    done(geometry);
  }

  #showMode(hint) {
    this.#hint.textContent = hint;
    this.#buttons[0].hidden = !this.#drawing || this.#drawing.most < Infinity;
    this.#buttons[1].hidden = !this.#drawing;
    this.map.getContainer().classList.toggle("drawing", this.isDrawing);
  }

  #add(latlng) {
    if (!this.#drawing) return;
    const { type, points, most } = this.#drawing;
    const pixel = (place) => this.map.latLngToContainerPoint(place);
    const isAt = (xy) => xy && pixel(this.latLng(xy)).distanceTo(pixel(latlng)) < SAME_POINT_PX;
    if (isAt(points.at(-1))) return;
    if (type === "Polygon" && points.length > 2 && isAt(points[0])) return this.finish();
    points.push(this.xy(latlng));
    if (points.length === most) return this.finish();
    this.#showCorners();
  }

  #showCorners() {
    this.#handles.clearLayers();
    for (const xy of this.#drawing.points) {
      this.#marker(xy, "handle", 12, { interactive: false, keyboard: false });
    }
    this.#showDraft();
  }

  #showDraft(next) {
    if (!this.#drawing) return;
    this.#draft.setLatLngs([...this.#drawing.points.map(this.latLng), ...(next ? [next] : [])]);
  }

  #onMapKey(event) {
    if (!this.#drawing || event.target !== this.map.getContainer()) return;
    if (event.key === " ") this.#add(this.map.getCenter());
    else if (event.key === "Enter") this.finish();
    else if (event.key === "Escape") this.cancel();
    else if (event.key === "Backspace") {
      this.#drawing.points.pop();
      this.#showCorners();
    } else return;
    event.preventDefault();
  }

  // Put handles on a geometry, which they change in place. `changed(isFinal)` follows each change.
  reshape(geometry, changed) {
    if (this.#drawing) return;
    const isSame = geometry && geometry === this.#reshaping?.geometry;
    this.#reshaping =
      geometry && Object.assign(isSame ? this.#reshaping : {}, { geometry, changed });
    if (!isSame) this.#showHandles();
  }

  #marker(xy, className, size, options) {
    const icon = L.divIcon({ className, iconSize: [size, size] });
    return L.marker(this.latLng(xy), { icon, zIndexOffset: 1000, ...options }).addTo(this.#handles);
  }

  #showHandles(focused) {
    this.#handles.clearLayers();
    if (!this.#reshaping) return this.#showMode("");
    const { geometry } = this.#reshaping;
    let corners = ringsOf(geometry).flatMap((ring) =>
      ring.slice(0, isArea(geometry) ? -1 : undefined).map((_, index) => [ring, index]),
    );
    this.#reshaping.crowded = corners.length > MOST_HANDLES;
    if (this.#reshaping.crowded) {
      const view = this.map.getBounds();
      corners = corners.filter(([ring, index]) => view.contains(this.latLng(ring[index])));
      if (corners.length > MOST_HANDLES) return this.#showMode(HINTS.crowded);
    }
    this.#showMode(geometry.type === "Point" ? HINTS.moving : HINTS.reshaping);
    for (const [ring, index] of corners) {
      const handle = this.#cornerHandle(ring, index);
      if (ring[index] === focused) handle.getElement().focus();
      if (ring[index + 1]) this.#middleHandle(ring, index);
    }
  }

  #cornerHandle(ring, index) {
    const { geometry } = this.#reshaping;
    const title = geometry.type === "Point" ? "Position" : `Corner ${index + 1}`;
    const handle = this.#marker(ring[index], "handle", 14, {
      draggable: true,
      title,
      autoPanOnFocus: false,
    });
    const remove = () => {
      if (ring.length - isArea(geometry) <= FEWEST[geometry.type]) return;
      ring.splice(index, 1);
      if (isArea(geometry) && index === 0) ring[ring.length - 1] = [...ring[0]];
      this.#settle(ring[Math.max(index - 1, 0)]);
    };
    handle.on("drag", ({ latlng }) => this.#move(ring, index, latlng));
    handle.on("dragend", () => this.#settle(ring[index]));
    handle.on("contextmenu", remove);
    handle.getElement().addEventListener("keydown", (event) => {
      if (event.key in STEPS) {
        const step = L.point(STEPS[event.key]).multiplyBy(event.shiftKey ? 20 : 2);
        this.#move(ring, index, this.map.unproject(this.map.project(handle.getLatLng()).add(step)));
        this.map.panInside(this.latLng(ring[index]), { padding: [20, 20] });
        this.#settle(ring[index]);
      } else if (["Delete", "Backspace"].includes(event.key)) remove();
      else if (["+", "Insert"].includes(event.key) && ring[index + 1]) {
        this.#settle(this.#insert(ring, index));
      } else return;
      event.preventDefault();
    });
    return handle;
  }

  #middleHandle(ring, index) {
    const options = { draggable: true, keyboard: false, zIndexOffset: 900 };
    const handle = this.#marker(middleOf(ring, index), "handle middle", 10, options);
    handle.on("click", () => this.#settle(this.#insert(ring, index)));
    handle.on("dragstart", () => this.#insert(ring, index));
    handle.on("drag", ({ latlng }) => this.#move(ring, index + 1, latlng));
    handle.on("dragend", () => this.#settle(ring[index + 1]));
  }

  #insert(ring, index) {
    ring.splice(index + 1, 0, middleOf(ring, index));
    return ring[index + 1];
  }

  #move(ring, index, latlng) {
    ring[index].splice(0, 2, ...this.xy(latlng));
    if (isArea(this.#reshaping.geometry)) ring[ring.length - 1] = [...ring[0]];
    this.#reshaping.changed(false);
  }

  #settle(focused) {
    this.#showHandles(focused);
    this.#reshaping.changed(true);
  }
}

function middleOf(ring, index) {
  return [0, 1].map((axis) => (ring[index][axis] + ring[index + 1][axis]) / 2);
}
