// Put at the top of a page, with a function `visit`: does what a reader would, and writes what it sees into the title.
{
  const seen = {failures: [], saved: []};
  addEventListener("error", event => seen.failures.push(event.message));
  addEventListener("securitypolicyviolation", event => seen.failures.push(event.blockedURI));
  const one = selector => document.querySelector(selector);
  const all = selector => [...document.querySelectorAll(selector)];
  const pause = () => new Promise(done => setTimeout(done, 50));
  const texts = selector => all(selector).map(part => part.textContent);
  const fire = (target, Kind, type, [clientX, clientY], more) =>
    target.dispatchEvent(new Kind(type, {clientX, clientY, bubbles: true, cancelable: true, view: window, ...more}));

  /** Where a coordinate lies on the screen, read from the first and the last tick as a reader would. */
  function along(figure, axis, value) {
    const ticks = all(`${figure} .${axis}-axis line + text`).map(label => ({
      value: parseFloat(label.textContent.replace("−", "-")) * (/[WS]/.test(label.textContent) ? -1 : 1),
      pixel: +label.previousSibling.getAttribute(axis + "1"),
    })).filter(tick => !isNaN(tick.value));
    const [first, last] = [ticks[0], ticks.at(-1)];
    return one(`${figure} svg`).getBoundingClientRect()[axis]
      + first.pixel + (last.pixel - first.pixel) * (value - first.value) / (last.value - first.value);
  }
  const onMap = (x, y) => [along("#map", "x", x), along("#map", "y", y)];

  const reader = {
    one, all, texts, along, onMap,
    async set(id, value) {
      one("#" + id)[typeof value === "boolean" ? "checked" : "value"] = value;
      for (const type of ["input", "change"]) one("#" + id).dispatchEvent(new Event(type));
      await pause();
    },
    async click(selector) {
      one(selector).click();
      await pause();
    },
    read(x, y) {
      fire(one(".glass"), PointerEvent, "pointermove", onMap(x, y));
      return one("#pointed").textContent;
    },
    /** The red, green and blue of the map at a point. */
    colour(x, y) {
      const canvas = one("#map canvas");
      const box = canvas.getBoundingClientRect();
      const [left, top] = onMap(x, y);
      return [...canvas.getContext("2d").getImageData(left - box.x, top - box.y, 1, 1).data.slice(0, 3)];
    },
    /** Turns the wheel by some notches. Returns whether the page was left to scroll. */
    async scroll(x, y, notches, ctrlKey) {
      const place = onMap(x, y);
      const free = Array.from({length: notches}, () => fire(one(".glass"), WheelEvent, "wheel", place, {deltaY: -100, ctrlKey}));
      await new Promise(done => setTimeout(done, 300));
      return free.every(Boolean);
    },
    /** The texts that reach out of their figure, table or section, and the numbers that a line break divides. */
    cutTexts() {
      const cut = [];
      const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
      while (walker.nextNode()) {
        const text = walker.currentNode;
        const holder = text.parentElement.closest("svg, .scroll, section, header")?.getBoundingClientRect();
        for (const {0: number, index} of holder ? text.data.matchAll(/[\d.]+(e[-+]?\d+)?/g) : []) {
          const range = new Range();
          range.setStart(text, index);
          range.setEnd(text, index + number.length);
          const boxes = [...range.getClientRects()].filter(box => box.width > 0);
          if (boxes.length > 1 || boxes.some(box => box.left < holder.left - 1 || box.right > holder.right + 1)) cut.push(text.data);
        }
      }
      return cut;
    },
    async drag(selector, from, to) {
      fire(one(selector), MouseEvent, "mousedown", from);
      for (const type of ["mousemove", "mouseup"]) fire(window, MouseEvent, type, to);
      await pause();
    },
    async send(selector, type, place) {
      fire(one(selector), PointerEvent, type, place);
      await pause();
    },
  };

  /** Presses every button that saves, and keeps the name and the text of each file. */
  function saveAll() {
    const {Blob} = window;
    let text;
    window.Blob = function (parts, options) {
      text = parts.join("");
      return new Blob(parts, options);
    };
    HTMLAnchorElement.prototype.click = function () { seen.saved.push([this.download, text]); };
    all("section:not([hidden]) .save").forEach(button => button.click());
  }

  addEventListener("load", async () => {
    await pause();
    try {
      if (one("#map")) await mapsUnpacked;
      seen.heading = one("h1").textContent;
      seen.sections = all("section:not([hidden]) h2").map(heading => heading.firstChild.textContent);
      await visit(reader, seen);
      saveAll();
      seen.cut = reader.cutTexts();
      seen.injected = all("marquee").length;
      seen.overflow = document.documentElement.scrollWidth - document.documentElement.clientWidth;
    } catch (failure) {
      seen.failures.push(failure.stack);
    }
    document.title = encodeURIComponent(JSON.stringify(seen));
  });
}
