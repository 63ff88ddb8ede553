// Put at the top of a page: once it has loaded, moves the slider and writes what it sees into the title.
const failures = [];
addEventListener("error", event => failures.push(event.message));
addEventListener("securitypolicyviolation", event => failures.push(event.blockedURI));
addEventListener("load", async () => {
  const seen = [];
  const slider = document.querySelector("input#time:not([hidden])");
  for (const step of slider ? [0, slider.max] : []) {
    slider.value = step;
    slider.dispatchEvent(new Event("input"));
    const picture = document.getElementById("phi");
    await new Promise(loaded => picture.complete ? loaded() : picture.addEventListener("load", loaded));
    seen.push(`${document.getElementById("now").textContent} width=${picture.naturalWidth}`);
  }
  const legends = [...document.querySelectorAll(".u-legend")].map(legend =>
    [...legend.querySelectorAll(".u-label")].slice(1).map(label => label.textContent).join(","));
  document.title = encodeURIComponent([
    `failures=[${failures}]`, `injected=${document.querySelectorAll("marquee").length}`,
    `heading=${document.querySelector("h1").textContent}`, ...seen, ...legends].join("\n"));
});
