// Verovio takes a while to start and to engrave, so it has a thread of its own.

import createModule from "../verovio/verovio-module.mjs";
import { VerovioToolkit } from "../verovio/verovio.mjs";

const ready = createModule().then((module) => {
  const toolkit = new VerovioToolkit(module);
  toolkit.setOptions({
    inputFrom: "musicxml",
    breaks: "none",
    header: "none",
    footer: "none",
    adjustPageHeight: true,
    pageMarginTop: 10,
    pageMarginBottom: 10,
    pageMarginLeft: 30,
    pageMarginRight: 10,
    spacingStaff: 6,
    svgViewBox: true,
    svgHtml5: true,
  });
  return toolkit;
});

onmessage = async ({ data: { ticket, musicxml } }) => {
  try {
    const toolkit = await ready;
    if (!toolkit.loadData(musicxml)) throw new Error("Verovio cannot read this bar");
    postMessage({ ticket, svg: toolkit.renderToSVG(1) });
  } catch (error) {
    postMessage({ ticket, error: String(error) });
  }
};
