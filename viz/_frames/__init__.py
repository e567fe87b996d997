"""Events become frames: plain data that any player or painter can show."""
