"""Collecting samples: here, on an executor, or in a race. Where they run never changes them."""

import math
from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import islice

from matching_core._estimators.algorithms_5_6 import Sample, Sampler
from matching_core._estimators.sending import Submit

_BATCHES = 128
_LARGEST_BATCH = 2_000
_RACE_GROWTH = 1.25


class Tally:
    """The finished samples of each instance, which outlive an interrupt."""

    def __init__(self, instances: int, on_progress: Callable[[int], object]) -> None:
        self.samples: list[list[Sample]] = [[] for _ in range(instances)]
        self.probes = [0] * instances
        self._on_progress = on_progress

    def add(self, instance: int, sample: Sample) -> None:
        self.samples[instance].append(sample)
        self.probes[instance] += sample.probes
        self._on_progress(len(self.samples[instance]))

    @property
    def leader(self) -> int:
        """The instance with the most samples and, among those, the fewest probes."""
        return min(range(len(self.probes)), key=lambda i: (-len(self.samples[i]), self.probes[i]))


def collect(sampler: Sampler, r: int, submit: Submit | None, tally: Tally) -> None:
    """Take samples 0 to r - 1, in order, so that an interrupt favours no cheap ones."""
    if submit is None:
        samples: Iterator[Sample] = islice(sampler.samples(), r)
        for sample in samples:
            tally.add(0, sample)
        return
    size = min(_LARGEST_BATCH, math.ceil(r / _BATCHES))
    batches = ((0, first, min(size, r - first), math.inf) for first in range(0, r, size))
    pending = deque(submit(*batch) for batch in islice(batches, _BATCHES))
    try:
        while pending:
            for sample in pending[0].result():
                tally.add(0, sample)
            pending.popleft()
            pending.extend(submit(*batch) for batch in islice(batches, 1))
    finally:
        for future in pending:
            future.cancel()


def race(sampler: Sampler, r: int, submit: Submit | None, tally: Tally) -> None:
    """Run independent instances side by side until one has r samples (Lemma 6.5's proof).

    Time is measured in probes. Each round lets every instance spend up to a common, growing
    budget, and the winner is the one that needs the fewest.
    """
    budget: float = r / 4
    while True:
        has_finished = len(tally.samples[tally.leader]) == r
        budget = tally.probes[tally.leader] if has_finished else budget * _RACE_GROWTH
        turns = {
            i: (i, len(done), r - len(done), budget - tally.probes[i])
            for i, done in enumerate(tally.samples)
            if len(done) < r and tally.probes[i] < budget
        }
        if has_finished and not turns:
            return
        futures = {i: submit(*turn) for i, turn in turns.items()} if submit else {}
        for i, turn in turns.items():
            for sample in futures[i].result() if futures else _within_budget(sampler, *turn):
                tally.add(i, sample)


def _within_budget(
    sampler: Sampler, instance: int, first: int, most: int, budget: float
) -> Iterator[Sample]:
    for sample in islice(replace(sampler, instance=instance).samples(first), most):
        yield sample
        budget -= sample.probes
        if budget <= 0:
            return


def batch(sampler: Sampler, instance: int, first: int, most: int, budget: float) -> list[Sample]:
    return list(_within_budget(sampler, instance, first, most, budget))
