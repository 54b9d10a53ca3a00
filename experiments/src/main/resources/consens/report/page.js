// Elements, controls and files. Names reach the page only as text nodes.

function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

const note = (text) => element("p", { className: "note" }, text);

// Each option is a pair of a text and a value.
function chooser(label, options, chosen, onChange) {
  const select = element("select", {}, ...options.map(([text]) => element("option", {}, text)));
  select.selectedIndex = options.findIndex(([, value]) => value === chosen);
  select.onchange = () => onChange(options[select.selectedIndex][1]);
  return element("label", {}, `${label} `, select);
}

function checkbox(label, checked, onChange) {
  const box = element("input", { type: "checkbox", checked, onchange: () => onChange(box.checked) });
  return element("label", {}, box, ` ${label}`);
}

const controls = (...children) => element("div", { className: "controls" }, ...children);

function saveFile(name, type, text) {
  const href = URL.createObjectURL(new Blob([text], { type }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

function svgText(svg) {
  const copy = svg.cloneNode(true);
  copy.removeAttribute("style");
  if (!copy.hasAttribute("viewBox")) {
    copy.setAttribute("viewBox", `0 0 ${svg.getAttribute("width")} ${svg.getAttribute("height")}`);
  }
  return `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(copy)}\n`;
}

// Adds a figure whose drawing can be saved, and returns the element to draw in.
function addFigure(parent, { title, help, file, wide }) {
  const canvas = element("div", { role: "img", ariaLabel: title });
  const save = () => saveFile(`${file}.svg`, "image/svg+xml", svgText(canvas.querySelector("svg")));
  const caption = element("figcaption", {}, element("b", {}, title), element("button", { onclick: save }, "Save SVG"));
  parent.append(element("figure", { className: wide ? "wide" : "" }, caption, note(help), canvas));
  return canvas;
}

// Empties a section down to its heading.
function resetSection(id) {
  const section = document.getElementById(id);
  for (const canvas of section.querySelectorAll("figure > div")) {
    echarts.getInstanceByDom(canvas)?.dispose();
  }
  section.replaceChildren(section.querySelector("h2"));
  return section;
}

function addGrid(parent) {
  return parent.appendChild(element("div", { className: "charts" }));
}
