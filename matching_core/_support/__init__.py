"""What every part needs, and the paper has no word on: errors, checks, progress and wording."""
