"""Markdown tables, printed a row at a time."""

from statistics import geometric_mean

from programs import Peer, Run

Cell = str | int | None


def row(*cells: Cell) -> None:
    texts = (f"{cell:,}" if isinstance(cell, int) else cell or "" for cell in cells)
    print(f"| {' | '.join(texts)} |", flush=True)


def table(title: str, *headings: str) -> None:
    print(f"\n### {title}\n")
    row(*headings)
    row(*("---" for _ in headings))


def figure(number: float) -> str:
    """Two significant digits, or all those before the point."""
    return f"{number:,.0f}" if number >= 9.95 else f"{number:#.2g}"


def duration(seconds: float) -> str:
    return f"{figure(seconds)} s" if seconds >= 1 else f"{figure(1000 * seconds)} ms"


def own(run: Run) -> list[Cell]:
    return [duration(run.seconds), run.nodes, round(run.peak_mib)]


def against(peer: Peer | None, run: Run) -> list[Cell]:
    """The peer's time and the ratio."""
    if peer is None:
        return [None, None]
    over = "> " if peer.answer is None else ""
    ratio = None if run.stopped else over + figure(peer.seconds / run.seconds)
    return [over + duration(peer.seconds), ratio]


def mean(ratios: list[float]) -> str:
    if not ratios:
        return "no plant qualifies"
    return (
        f"{figure(geometric_mean(ratios))} times in geometric mean over {len(ratios)} plants "
        f"({figure(min(ratios))} to {figure(max(ratios))})"
    )
