/* The deep-zoom viewer, which takes the place of the plain image once it has something to show. */
(() => {
  "use strict";
  const { teiStatic, OpenSeadragon } = window;
  const figure = document.querySelector("[data-facsimile]");
  if (!figure || !OpenSeadragon) return;
  const data = JSON.parse(figure.dataset.facsimile);
  const stage = figure.querySelector(".facsimile-stage");
  const problem = figure.querySelector(".facsimile-problem");
  const plain = figure.querySelector(".facsimile-plain img");
  const zones = teiStatic.zones;
  const isCalm = matchMedia("(prefers-reduced-motion: reduce)").matches;
  const GUTTER = 0.004;
  let viewer, own, showing, turn = 0;

  function say(message) {
    problem.textContent = message;
    problem.hidden = !message;
  }

  function sayUnreachable() {
    say(teiStatic.t("This image cannot be reached. Its server may be down, or you may be offline."));
  }

  function create() {
    const element = figure.querySelector(".facsimile-zoom");
    viewer = OpenSeadragon({
      element,
      // From disk, WebGL refuses an image as a texture.
      drawer: "canvas",
      showNavigationControl: false,
      animationTime: isCalm ? 0 : 0.5,
      maxZoomPixelRatio: 2.5,
      visibilityRatio: 0.7,
      minZoomImageRatio: 0.8,
      viewportMargins: { top: 8, right: 8, bottom: 8, left: 8 },
      gestureSettingsMouse: { clickToZoom: false, dblClickToZoom: true },
    });
    viewer.canvas.setAttribute("role", "group");
    viewer.canvas.setAttribute(
      "aria-label",
      teiStatic.t("Image viewer: the arrow keys move the image, and plus and minus zoom"),
    );
    viewer.addHandler("update-viewport", placeZones);
    viewer.addHandler("viewport-change", placeZones);
    viewer.addHandler("zoom", ({ zoom }) => {
      figure.classList.toggle("is-zoomed", zoom > viewer.viewport.getHomeZoom() * 1.05);
    });
    viewer.addHandler("tile-load-failed", sayUnreachable);
    viewer.addHandler("tile-loaded", () => figure.classList.add("is-zoomable"));
    viewer.addHandler("canvas-click", (event) => event.quick && zones.choose(event.originalTarget));
    viewer.addHandler("canvas-key", (event) => {
      // A mirrored page is no use to a reader, and its zones would be wrong.
      if (event.originalEvent.key.toLowerCase() === "f") event.preventDefaultAction = true;
    });
    if (zones.layer) viewer.canvas.append(zones.release());
  }

  /** Add an image by the first of its ways that works. Each is one unit high. */
  async function add(source, isCurrent) {
    for (const tileSource of structuredClone(source?.ways ?? [])) {
      if (tileSource.tiles) tileSource.version = 3;
      const item = await new Promise((resolve) => {
        const success = (event) => resolve(event.item);
        viewer.addTiledImage({ tileSource, height: 1, success, error: () => resolve(null) });
      });
      if (item && !isCurrent()) viewer.world.removeItem(item);
      if (item) return item;
    }
    return null;
  }

  /** Show this page's image, or both of its opening. */
  async function show(asOpening) {
    const facing = asOpening ? data.opening?.facing : null;
    if (showing === Boolean(facing) || !(data.page || facing || viewer)) return;
    showing = Boolean(facing);
    if (!viewer) create();
    const mine = ++turn;
    const isCurrent = () => mine === turn;
    own = null;
    viewer.world.removeAll();
    figure.classList.toggle("is-zoomable", false);
    const items = await Promise.all([add(data.page, isCurrent), add(facing, isCurrent)]);
    if (!isCurrent()) return;
    own = items[0];
    if (items[0] && items[1]) {
      const [left, right] = data.opening.isLeft ? items : items.toReversed();
      right.setPosition(new OpenSeadragon.Point(left.getBounds().width + GUTTER, 0), true);
    }
    if ((data.page && !own) || (facing && !items[1])) sayUnreachable();
    else say("");
    figure.classList.toggle("is-unreachable", Boolean(data.page) && !own);
    fit(true);
    placeZones();
  }

  /** From the zones' coordinates to the viewer's. A remote image may not say how large it is. */
  function toViewport(x, y) {
    const size = own.getContentSize();
    const [width, height] = [data.page.width ?? size.x, data.page.height ?? size.y];
    return own.imageToViewportCoordinates((x * size.x) / width, (y * size.y) / height, true);
  }

  function toRectangle(left, top, width, height) {
    const [start, end] = [toViewport(left, top), toViewport(left + width, top + height)];
    return new OpenSeadragon.Rect(start.x, start.y, end.x - start.x, end.y - start.y);
  }

  function placeZones() {
    if (!own) return zones.place(null);
    const pixel = (x, y) => viewer.viewport.pixelFromPoint(toViewport(x, y), true);
    const [origin, across, down] = [pixel(0, 0), pixel(1, 0), pixel(0, 1)];
    const [a, b] = [across.minus(origin), down.minus(origin)];
    return zones.place(new DOMMatrix([a.x, a.y, b.x, b.y, origin.x, origin.y]));
  }

  function fit(atOnce) {
    if (own && data.focus) viewer.viewport.fitBounds(toRectangle(...data.focus), atOnce);
    else if (viewer.world.getItemCount()) viewer.viewport.goHome(atOnce);
  }

  /** Move a zone into sight, at the same zoom. */
  function reveal(zone) {
    if (!own) return;
    const box = zone.getBBox();
    const centre = toRectangle(box.x, box.y, box.width, box.height).getCenter();
    if (!viewer.viewport.getBounds().containsPoint(centre)) viewer.viewport.panTo(centre);
  }

  function zoom(factor) {
    viewer.viewport.zoomBy(factor).applyConstraints();
  }

  const actions = {
    in: () => zoom(1.6),
    out: () => zoom(1 / 1.6),
    fit: () => fit(false),
    rotate() {
      viewer.viewport.setRotation(viewer.viewport.getRotation() + 90, true);
      fit(true);
    },
    zones(button) {
      const isOn = figure.classList.toggle("shows-zones");
      button.setAttribute("aria-pressed", isOn);
      teiStatic.remember("zones", isOn ? "on" : "off");
    },
    screen: () => (document.fullscreenElement ? document.exitFullscreen() : figure.requestFullscreen()),
  };

  for (const button of figure.querySelectorAll("[data-action]")) {
    const name = button.dataset.action;
    button.addEventListener("click", () => actions[name](button));
    if (name === "screen") button.hidden = !document.fullscreenEnabled;
    if (name === "zones" && teiStatic.recall("zones") === "on") actions.zones(button);
  }

  // The viewer keeps its zoom when its frame changes, which would cut off a page that fitted.
  let size;
  new ResizeObserver(([{ contentRect }]) => {
    const isNew = size && Math.abs(contentRect.width - size) > 40;
    size = contentRect.width;
    if (isNew && viewer) requestAnimationFrame(() => requestAnimationFrame(() => fit(true)));
  }).observe(stage);

  plain?.addEventListener("error", () => (plain.hidden = true));
  if (plain?.complete && !plain.naturalWidth) plain.hidden = true;
  zones.onReveal = reveal;
  teiStatic.viewer = { figure, data, show };
})();
