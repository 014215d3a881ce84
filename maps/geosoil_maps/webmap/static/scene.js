// The layers on the map: one canvas and its labels, redrawn whenever the view changes.

const MOST_BOXES = 6;
// With more markers than this in view, only the leading ones are named.
const MOST_NAMES = 160;
const MOST_TABS = 12;

class Scene {
  surface = null;
  basemap = null;
  selected = null;
  highlighted = new Set();
  // Until the user moves the map it stays fitted, since a frame may get its size only later.
  fitted = Boolean(DATA.bounds);
  markers = [];
  switches = { labels: true, lengths: true, gaps: true, flow: true };

  constructor(map, layers) {
    Object.assign(this, { map, layers, context: el("canvas").getContext("2d") });
    this.labels = el("div", { className: "labels" });
    this.sheet = el("div", { className: "sheet" }, this.context.canvas, this.labels);
    this.tooltip = L.tooltip({ direction: "top", offset: [0, -10], opacity: 1 });
    map.getPane("overlayPane").append(this.sheet);
    map.on("move resize", () => (this.pending ??= requestAnimationFrame(() => this.draw())));
    map.on("click", (event) => this.click(event));
    map.on("mousemove", (event) => this.hover(event));
    map.on("mouseout movestart popupopen", () => this.tooltip.close());
    map.on("resize", () => this.popup?.update());
    map.on("popupclose", () => this.select(null));
  }

  fit(bounds) {
    this.map.fitBounds(boundsOf(bounds), { padding: [36, 36], maxZoom: 22, animate: false });
  }

  // How places become pixels just now.
  measure() {
    const { map } = this;
    const { x: width, y: height } = map.getSize();
    const scale = map.options.crs.scale(map.getZoom()) / (2 * Math.PI * L.Projection.SphericalMercator.R);
    const { x: left, y: top } = map.layerPointToContainerPoint(map.project(DATA.origin).subtract(map.getPixelOrigin()));
    const toPixel = (x, y) => [left + scale * x, top - scale * y];
    const toPlace = (px, py) => [(px - left) / scale, (top - py) / scale];
    return { width, height, scale, left, top, toPixel, toPlace };
  }

  inView(layer) {
    const { width, height, toPlace, toPixel } = this.view;
    const [west, north, east, south] = [...toPlace(-12, -12), ...toPlace(width + 12, height + 12)];
    return (layer.on ? layer.shown : []).filter((item) => {
      const [x1, y1, x2, y2] = item.box ?? [item.x, item.y, item.x, item.y];
      [item.px, item.py] = toPixel(item.x, item.y);
      return x2 >= west && x1 <= east && y2 >= south && y1 <= north;
    });
  }

  draw() {
    cancelAnimationFrame(this.pending);
    this.pending = null;
    const { context, map } = this;
    const view = (this.view = this.measure());
    if (!view.width || !view.height) return;
    L.DomUtil.setPosition(this.sheet, map.containerPointToLayerPoint([0, 0]));
    resetCanvas(context, view);
    const room = this.roomBesideControls();
    const areas = this.layers.filter((layer) => layer.paint).map((layer) => [layer.paint, this.inView(layer)]);
    this.areas = areas.flatMap(([, items]) => items);
    this.markers = this.layers.filter((layer) => !layer.paint).flatMap((layer) => this.inView(layer));
    const shrink = markerScale(this.markers);
    view.crowded = shrink < 0.7;

    if (DATA.graticule && !this.basemap) paintGraticule(context, map, room);
    for (const [paint, items] of areas) {
      if (paint.paper && !this.basemap && !BACKDROP.showsPicture) fillPath(context, pathOf(items, view), "#fff", 1);
    }
    paintPicture(context, view);
    if (this.surface) paintSurface(context, this.surface, view);
    paintPlanLines(context, view);
    for (const [paint, items] of areas) paintAreas(context, paint, items, view, !this.surface);
    for (const { line, layer } of this.switches.lengths ? this.areas.filter((item) => item.line) : []) {
      const points = line.map((place) => view.toPixel(...place));
      const [, from, to] = points;
      if (Math.hypot(to[0] - from[0], to[1] - from[1]) < 40) continue;
      paintLength(context, points, layer.paint.stroke);
      room.takeLine(...from, ...to);
    }
    for (const item of this.markers) item.radius = item.symbol.size * shrink;
    if (!view.crowded) stepAside(this.markers);
    const ringed = new Set(this.switches.gaps ? this.markers.filter((item) => item.gap) : []);
    for (const item of this.markers) {
      const reach = item.radius + (ringed.has(item) ? 3 * shrink : 0);
      room.take([item.px - reach, item.py - reach, 2 * reach, 2 * reach]);
    }
    this.labels.classList.toggle("backed", Boolean(this.basemap) || BACKDROP.showsPicture);
    this.labels.replaceChildren(...this.placeLabels(room).filter(Boolean));
    paintRings(context, ringed, 3.5 * shrink, DATA.colors.ink, 1.2 * shrink, RING_DASH);
    paintRings(context, this.markers.filter((item) => this.highlighted.has(item)), 3, HIGHLIGHT, 3 * shrink);
    for (const item of this.markers) paintMarker(context, item);
    paintRings(context, this.markers.filter((item) => item === this.selected), 6, DATA.colors.water, 2.5);
    this.onDraw?.();
  }

  roomBesideControls() {
    const room = new Room(this.view.width, this.view.height);
    const frame = this.map.getContainer().getBoundingClientRect();
    for (const control of this.map.getContainer().querySelectorAll(".leaflet-control")) {
      const { x, y, width, height } = control.getBoundingClientRect();
      room.take([x - frame.x - 6, y - frame.y - 6, width + 12, height + 12]);
    }
    return room;
  }

  // The markers drawn last matter most, so they are named first.
  placeLabels(room) {
    const { view, context, markers } = this;
    const space = { room, outlines: outlineRoom(this.areas, view), view, context, markers, names: [] };
    const flow = () => this.switches.flow && DATA.flow && flowLabel(space, DATA.flow);
    if (!this.switches.labels) return [flow()];
    const inside = ({ label, px, py }) => label && px > 0 && py > 0 && px < view.width && py < view.height;
    const named = this.markers.filter((item) => inside(item) && !item.pinned).reverse();
    const few = (space.few = named.length <= MOST_NAMES);
    const strong = named.filter((item) => item.strong).slice(0, few ? MOST_NAMES : MOST_NAMES / 8);
    const boxed = [...this.markers.filter((item) => item.pinned), ...this.areas].filter(inside);
    boxed.sort((a, b) => !!b.pinned - !!a.pinned || !!b.line - !!a.line);
    return [
      ...strong.map((item) => nameLabel(space, item)),
      ...boxed.slice(0, few ? MOST_BOXES : MOST_BOXES / 2).map((item) => boxLabel(space, item)),
      flow(),
      ...(few ? named.filter((item) => !item.strong && !(item.faint && named.length > MOST_NAMES / 3)).map((item) => nameLabel(space, item)) : []),
    ];
  }

  // The markers under the pointer, the nearest first and then those on top; else the areas there.
  itemsAt({ x, y }) {
    const away = (item) => Math.hypot(item.px - x, item.py - y);
    const near = this.markers.filter((item) => (item.card || item.describe) && away(item) <= item.radius + 5);
    if (near.length) return near.reverse().sort((a, b) => Math.round(away(a) / 4) - Math.round(away(b) / 4));
    return this.areas.filter((item) => item.card && holds(item, ...this.view.toPlace(x, y)));
  }

  hover({ containerPoint }) {
    const [item, ...others] = this.itemsAt(containerPoint);
    this.map.getContainer().classList.toggle("pointing", Boolean(item));
    if (!item?.symbol || item === this.selected) return void this.tooltip.close();
    const lines = [item.summary?.(), others.length > 0 && `and ${others.length} more here`].filter(Boolean);
    const content = el("div", {}, el("b", {}, titleOf(item)), lines.map((line) => el("div", {}, line)));
    this.tooltip.setContent(content).setLatLng(toLatLng(item.x, item.y)).openOn(this.map);
  }

  click({ containerPoint, latlng }) {
    const items = this.itemsAt(containerPoint);
    if (items.length) this.open(items, items[0].symbol ? toLatLng(items[0].x, items[0].y) : latlng);
  }

  // One popup for items that lie together, with a tab for each. With no place, it has no tip.
  open(items, place) {
    const body = el("div");
    const size = this.map.getSize();
    const limits = { maxWidth: Math.min(460, size.x - 70), maxHeight: Math.max(size.y - 142, 140) };
    const className = place ? "" : "unplaced";
    // The padding keeps the close button clear of the basemap buttons.
    const padding = { autoPanPaddingTopLeft: [16, 48], autoPanPaddingBottomRight: [16, 16] };
    const popup = (this.popup = L.popup({ minWidth: 200, offset: [0, -2], ...padding, className, ...limits }));
    const show = (index) => {
      const item = items[index];
      body.replaceChildren(item.describe ? item.describe(() => popup.update()) : cardElement(item.card));
      popup.update();
      this.select(item);
    };
    const titles = items.map((item) => ({ title: item.symbol ? item.label?.[0] ?? titleOf(item) : titleOf(item) }));
    const list = () => el("select", { ariaLabel: "Here", onchange: ({ target }) => show(target.selectedIndex) },
      titles.map(({ title }) => el("option", {}, title)));
    const fits = items.length <= MOST_TABS && titles.every(({ title }) => title.length < 16);
    const tabs = items.length > 1 && el("div", { className: "tabs" }, fits ? segments("Here", titles, 0, show) : list());
    popup.setLatLng(place ?? this.map.getCenter()).setContent(el("div", {}, tabs, body)).openOn(this.map);
    show(0);
  }

  select(item) {
    this.selected = item;
    this.draw();
  }
}

function titleOf(item) {
  return item.card?.title ?? item.label[0];
}

// A well or proposed boring that a boring would hide moves away from it until it shows.
function stepAside(markers) {
  const fixed = markers.filter(({ layer }) => !layer.yields);
  for (const item of markers.filter(({ layer }) => layer.yields)) {
    const away = (other) => Math.hypot(item.px - other.px, item.py - other.py);
    const clear = (other) => 0.85 * (item.radius + other.radius) + (other.gap ? 4 : 0);
    const other = fixed.find((candidate) => away(candidate) < clear(candidate));
    if (!other) continue;
    const angle = away(other) > 0.01 ? Math.atan2(item.py - other.py, item.px - other.px) : Math.PI / 2;
    item.px = other.px + clear(other) * Math.cos(angle);
    item.py = other.py + clear(other) * Math.sin(angle);
  }
}

// Markers shrink where they crowd: by the number that share each occupied patch of the view.
function markerScale(markers) {
  const patches = new Set(markers.map(({ px, py }) => Math.floor(px / 48) + 4096 * Math.floor(py / 48)));
  const crowding = markers.length / (patches.size || 1);
  return markers.length < 60 ? 1 : Math.max(0.4, Math.min(1, Math.round(13 / Math.sqrt(crowding)) / 10));
}
