"""The paper's arguments, stepped on real runs: one module each, drawn on a `storyboard`."""
