// Axes and curves. A chart is drawn in screen pixels, so that its labels keep their size at any width.

const MARGIN = { top: 12, right: 18, bottom: 22, left: 52 };

/** Round values, about `count` steps apart, that enclose both 0 and all `values`. */
function ticksAround(values, count) {
  const low = Math.min(0, ...values);
  const high = Math.max(low + 1, 0, ...values);
  const rough = Math.max((high - low) / count, 1);
  const magnitude = 10 ** Math.floor(Math.log10(rough));
  const step = magnitude * [1, 2, 5, 10].find((each) => each * magnitude >= rough);
  const first = Math.floor(low / step);
  return Array.from({ length: Math.ceil(high / step) - first + 1 }, (_, index) => (first + index) * step);
}

class Chart {
  /** Clears `element` for a chart that runs from 0 to 1 across, and upwards far enough for `values`. */
  constructor(element, values) {
    const { width, height } = element.getBoundingClientRect();
    this.element = element;
    this.width = Math.max(width - MARGIN.left - MARGIN.right, 1);
    this.height = height - MARGIN.top - MARGIN.bottom;
    this.ticks = ticksAround(values, Math.max(this.height / 32, 2));
    element.replaceChildren();
  }

  x(share) {
    return MARGIN.left + share * this.width;
  }

  y(value) {
    const [low, high] = [this.ticks[0], this.ticks.at(-1)];
    return MARGIN.top + (this.height * (high - value)) / (high - low);
  }

  shareAt(event) {
    return (event.clientX - this.element.getBoundingClientRect().left - MARGIN.left) / this.width;
  }

  add(tag, attributes, ...children) {
    return this.element.appendChild(svg(tag, attributes, ...children));
  }

  /** `labels` are the [share, text] to write below. */
  axes(labels) {
    for (const tick of this.ticks) {
      const y = this.y(tick);
      this.add("line", { class: tick ? "grid" : "grid zero", x1: this.x(0), x2: this.x(1), y1: y, y2: y });
      this.add("text", { x: MARGIN.left - 6, y: y + 4, "text-anchor": "end" }, number(tick));
    }
    for (const [share, text] of labels) this.labelBelow(share, this.ticks[0], text);
  }

  labelBelow(share, value, text) {
    this.add("text", { x: this.x(share), y: this.y(value) + 17, "text-anchor": "middle" }, text);
  }

  /** A strip of the full height, wide enough to see and to hit. */
  band(from, to, className, title) {
    const width = Math.max((to - from) * this.width, 3);
    const box = { x: this.x((from + to) / 2) - width / 2, y: MARGIN.top, width, height: this.height };
    return this.add("rect", { class: className, ...box }, svg("title", {}, title));
  }

  /** A line through [share, value] points. */
  curve(points, className) {
    const pixels = points.map(([share, value]) => `${this.x(share).toFixed(1)},${this.y(value).toFixed(1)}`);
    this.add("polyline", { class: `curve ${className}`, points: pixels.join(" ") });
  }

  dot(share, value, className, title) {
    const centre = { cx: this.x(share), cy: this.y(value) };
    this.add("circle", { class: `dot ${className}`, r: 3.5, ...centre }, svg("title", {}, title));
  }
}
