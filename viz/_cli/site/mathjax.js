// MathJax with no browser. `typesetting.py` runs this, having defined SOURCES: its files by name.
/* global MathJax, SOURCES */

globalThis.global = globalThis;
globalThis.MathJax = {
  loader: {
    paths: { mathjax: "." },
    load: ["adaptors/liteDOM", "input/tex-full", "output/svg", "a11y/assistive-mml"],
    require: (path) => globalThis.eval(SOURCES[path]),
  },
  // A mistake must raise an error. By default, MathJax would only draw it in red.
  tex: {
    packages: { "[-]": ["noerrors", "noundefined"] },
    formatError(_, error) {
      throw error;
    },
  },
  startup: { typeset: false },
};
globalThis.eval(SOURCES["./startup.js"]);

globalThis.typeset = (tex, display) => {
  try {
    // eslint-disable-next-line no-restricted-properties -- This writes markup out, and parses none.
    return { html: MathJax.startup.adaptor.outerHTML(MathJax.tex2svg(tex, { display })) };
  } catch (error) {
    return { problem: error.message };
  }
};

globalThis.styleSheet = () => MathJax.startup.adaptor.textContent(MathJax.svgStylesheet());
