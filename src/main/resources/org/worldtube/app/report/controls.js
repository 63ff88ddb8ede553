// Ties the map and the tube to their controls.

const SCALE_NAMES = {own: "linear", run: "linear, whole run", view: "linear, what is in view", log: "logarithmic"};
const MILLISECONDS_PER_FRAME = 250;

function offerOptions(select, keys, name) {
  d3.select(select).selectAll("option").data(keys).join("option").attr("value", key => key).text(name);
}

function showMapAndTube() {
  const [slider, layers, scales] = ["frame", "layer", "scale"].map(element);
  const frame = () => data.frames[slider.valueAsNumber];
  const layer = () => layerAt(layers.value, frame());
  const isOn = id => element(id).checked && !element(id).parentElement.hidden;
  const shown = () => ({
    layer: layer(), frame: frame(), scale: scales.value,
    mesh: isOn("show-mesh"), wind: isOn("show-wind"), contour: isOn("show-contour"),
  });
  let chosenScale = null;
  const arrange = () => {
    const {key, surface, grid} = layer();
    const kinds = scaleKinds(layerAt(key, data.frames[data.opening]), data.frames[data.opening]);
    offerOptions(scales, kinds, kind => kind === "own" && kinds.includes("run") ? "linear, this frame" : SCALE_NAMES[kind]);
    scales.value = kinds.includes(chosenScale) ? chosenScale : kinds[0];
    element("show-mesh").parentElement.hidden = key !== "phi";
    element("follow").parentElement.hidden = key !== "phi" || data.frames.length === 1;
    element("shaded").hidden = !isOn("show-mesh") || !surface.mesh;
    element("show-wind").parentElement.hidden = key !== "phi" || data.frames.every(({winds}) => winds.every(wind => !wind.fastest));
    element("simplified").hidden = grid || !surface.simplified;
    element("rounded").hidden = !grid?.rounded;
    slider.setAttribute("aria-valuetext", timeText(frame().t));
  };
  Object.assign(slider, {max: data.frames.length - 1, value: data.opening});
  const offerLayers = () => offerOptions(layers, ["phi", ...Object.keys(LAYERS).filter(key => key in GRIDS)], key => LAYERS[key].name);
  offerLayers();
  mapsUnpacked.then(offerLayers);
  layers.parentElement.hidden = !data.maps.max;
  element("show-contour").parentElement.hidden = data.threshold === undefined;
  arrange();

  const map = interactiveMap(element("map"), element("pointed"), shown);
  const drawTube = data.tube ? interactiveTube(element("tube"), frame, element("whole-run")) : () => {};
  const update = () => {
    arrange();
    if (isOn("follow") && frame().holdsCloud) map.fit(framed(frame().focus));
    map.draw();
  };
  const showFrame = () => {
    layers.value = "phi";
    update();
    drawTube();
  };
  slider.oninput = showFrame;
  element("tube-frame").max = slider.max;
  element("tube-frame").oninput = ({target}) => {
    slider.value = target.value;
    showFrame();
  };
  scales.onchange = () => {
    chosenScale = scales.value;
    update();
  };
  for (const id of ["show-mesh", "show-wind", "show-contour", "follow"]) element(id).onchange = update;
  element("zoom-in").onclick = () => map.zoomBy(2);
  element("zoom-out").onclick = () => map.zoomBy(1 / 2);
  element("whole").onclick = () => {
    element("follow").checked = false;
    map.fit(DOMAIN);
  };
  const play = offerToPlay(slider, showFrame);
  layers.onchange = () => {
    play(false);
    update();
  };
}

/** Returns the function that starts or stops it. */
function offerToPlay(slider, showFrame) {
  let timer = null;
  const advance = () => {
    slider.value = (slider.valueAsNumber + 1) % data.frames.length;
    showFrame();
  };
  const play = playing => {
    clearInterval(timer);
    timer = playing ? setInterval(advance, MILLISECONDS_PER_FRAME) : null;
    element("play").textContent = playing ? "Pause" : "Play";
  };
  element("play").onclick = () => play(timer === null);
  return play;
}
