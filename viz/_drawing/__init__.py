"""Films drawn by matplotlib, with no widget."""
