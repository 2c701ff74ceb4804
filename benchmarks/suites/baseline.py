"""Another version of spatialsur, to time beside the working tree."""

import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from .processes import Command, Failure, run


@dataclass(frozen=True)
class Baseline:
    checkout: Path

    @staticmethod
    def of(name: str, repository: Path, store: Path) -> "Baseline":
        """Builds a checkout, or any commit of the repository, which is kept in the store."""
        checkout = Path(name) if (Path(name) / "spatialsur").is_file() else None
        baseline = Baseline((checkout or export(name, repository, store)).resolve())
        print(f"Building {name} ...", file=sys.stderr)
        # A launcher's first start builds the command and its class-data archive.
        run(Command([baseline.checkout / "spatialsur", "--version"]))
        return baseline

    def instead_of(self, ours: Command) -> Command:
        return Command([self.checkout / "spatialsur", *ours.words[1:]], ours.environment)


def export(revision: str, repository: Path, store: Path) -> Path:
    git: list[str | Path] = ["git", "-C", repository]
    try:
        named = run(Command([*git, "rev-parse", "--verify", f"{revision}^{{commit}}"]))
    except Failure as failure:
        raise Failure(f"--baseline {revision} is neither a checkout nor a commit.") from failure
    commit = named.output.strip()
    checkout = store / commit
    if not checkout.exists():
        store.mkdir(parents=True, exist_ok=True)
        # The folder gets its name last, so that an export that was cut short is never used.
        with tempfile.TemporaryDirectory(dir=store) as name:
            archive, tree = Path(name) / "tree.tar", Path(name) / "tree"
            run(Command([*git, "archive", "--prefix=tree/", "--output", archive, commit]))
            run(Command(["tar", "-xf", archive, "-C", name]))
            tree.rename(checkout)
    return checkout
