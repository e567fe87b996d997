// An extension for JupyterLab and Voila, written in the form that a build step would give it.
//
// jupyterlab_widgets 3.0.17 looks for a widget's model every 100 ms for two seconds, and gives up
// without looking again after its last sleep. If the kernel's answer comes during that sleep, the
// view says "model not found" for good. This adds the missing look.

(window._JUPYTERLAB ??= {})["beating-greedy"] = {
  init() {},
  async get() {
    const load = await window._JUPYTERLAB["@jupyter-widgets/jupyterlab-manager"].get("./index");
    const manager = load().LabWidgetManager.prototype;
    const getModel = manager.get_model;
    manager.get_model = async function (id) {
      try {
        return await getModel.call(this, id);
      } catch (error) {
        if (!this.has_model(id)) throw error;
        return getModel.call(this, id);
      }
    };
    const plugins = [];
    return () => ({ __esModule: true, default: plugins });
  },
};
