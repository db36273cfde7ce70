"""The best way to cut a row of units into groups. Prosodic words, phrases and script phrases all use it."""

from collections.abc import Sequence


def best_cuts(sizes: Sequence[int], cut_scores: Sequence[float], size_scores: Sequence[float]) -> list[int]:
    """Return the index of each group's last unit, in order.

    The total is `cut_scores[i]` for a cut after unit i, plus `size_scores[n]` for a group of size n.
    Only a lone unit may be larger than `size_scores` goes, which keeps the time linear.
    """
    largest = len(size_scores) - 1
    totals = [0.0]
    starts = []
    for last, size in enumerate(sizes):
        best, best_start = totals[last] + size_scores[size if size < largest else largest], last
        start = last
        while start:
            start -= 1
            size += sizes[start]
            if size > largest:
                break
            total = totals[start] + size_scores[size]
            if total > best:
                best, best_start = total, start
        totals.append(best + cut_scores[last])
        starts.append(best_start)
    cuts = []
    last = len(sizes) - 1
    while last >= 0:
        cuts.append(last)
        last = starts[last] - 1
    return cuts[::-1]
