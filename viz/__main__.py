"""``python -m viz`` is the ``beating-greedy`` command, for when that is not on the PATH."""

import sys

from viz._cli import main

sys.exit(main())
