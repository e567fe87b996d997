// The entry point that anywidget loads.

import { renderWidget } from "./widget.js";

export default { render: renderWidget };
