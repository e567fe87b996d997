// MathJax with no browser. `typesetting.py` runs this, having defined SOURCES: its files by name.
/* global SOURCES, MathJax */

globalThis.global = globalThis;
globalThis.MathJax = {
  loader: {
    paths: { mathjax: "mathjax" },
    load: ["adaptors/liteDOM", "input/tex-full", "output/svg", "a11y/assistive-mml"],
    require: (path) => (0, eval)(SOURCES[path]),
  },
  // Left in, these two would draw a mistake in red instead of raising an error.
  tex: { packages: { "[-]": ["noerrors", "noundefined"] } },
  startup: { typeset: false },
};
(0, eval)(SOURCES["mathjax/startup.js"]);

/** Forget the macros and labels of the last page. */
globalThis.beginPage = () => {
  MathJax.config.tex.formatError = (_, error) => {
    throw error;
  };
  MathJax.startup.getComponents();
  MathJax.startup.makeMethods();
};

/** Return, as JSON, the formula's `html` or else the `problem` with it. */
globalThis.typeset = (tex, display) => {
  try {
    const html = MathJax.startup.adaptor.outerHTML(MathJax.tex2svg(tex, { display }));
    return JSON.stringify({ html });
  } catch (error) {
    return JSON.stringify({ problem: error.message });
  }
};

globalThis.styleSheet = () => MathJax.startup.adaptor.textContent(MathJax.svgStylesheet());
