"""The widgets: one player, and what each view feeds it."""
