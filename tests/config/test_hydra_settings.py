from pathlib import Path

import pytest
import yaml

from tests.support import CHECKOUT

LAUNCHER = "has no effect here: use runner and n_jobs"
SWEEPER = "has no effect here: every combination is run"
PARAMS = "hydra: {sweeper: {params: {seed: '1,2'}}}\n"


def compose(cli, content, *words):
    """As a plugin would, this offers a launcher and a sweeper."""
    files = {
        "hydra/launcher/slurm": "_target_: plugin.Launcher\nnodes: 4",
        "hydra/sweeper/bayes": "_target_: plugin.Sweeper\nn_trials: 9",
        "experiment/a": content,
    }
    for name, text in files.items():
        Path("mine", name).parent.mkdir(parents=True, exist_ok=True)
        Path("mine", f"{name}.yaml").write_text(text)
    return cli("run", "-cd", "mine", "-c", "job", "-m", "method=qrs/okada,qrs/wavelet", *words)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("defaults: [override /hydra/launcher: slurm]", f"hydra/launcher=slurm {LAUNCHER}"),
        (f"defaults: [override /hydra/sweeper: bayes]\n{PARAMS}", f"sweeper=bayes {SWEEPER}"),
        ("hydra: {launcher: {_target_: plugin.Launcher}}", f"hydra.launcher._target_ {LAUNCHER}"),
        ("hydra: {sweeper: {max_batch_size: 2}}", f"hydra.sweeper.max_batch_size {SWEEPER}"),
        ("hydra: {run: {dir: there}}", "hydra.run.dir has no effect here: use out"),
        ("hydra: {job: {env_set: {A: b}}}", "hydra.job.env_set.A has no effect here"),
    ],
)
def test_a_setting_with_no_effect_gets_one_warning(cli, content, message):
    status, output, errors = compose(cli, content, "experiment=a")
    assert (status, errors.count("warning:"), message in errors) == (0, 1, True)
    assert len(list(yaml.safe_load_all(output))) == (4 if PARAMS in content else 2)


def test_so_does_one_in_a_primary_config(cli):
    Path("mine").mkdir()
    shipped = (CHECKOUT / "configs/config.yaml").read_text()
    own = shipped.replace("\n\n", "\n  - override hydra/launcher: slurm\n\n", 1)
    Path("mine/own.yaml").write_text(own)
    status, _, errors = compose(cli, "", "-cn", "own")
    assert (status, errors) == (0, f"warning: hydra/launcher=slurm {LAUNCHER}\n")


def test_the_settings_that_work_get_none(cli):
    content = "hydra: {mode: MULTIRUN, sweeper: {params: {seed: '1,2'}}}"
    assert compose(cli, content, "experiment=a")[::2] == (0, "")


@pytest.mark.parametrize(
    ("content", "word", "message"),
    [
        ("defaults: [override /hydra/launcher: absent]", "experiment=a", LAUNCHER),
        ("hydra: {launcher: {n_jobs: 4}}", "experiment=a", LAUNCHER),
        ("", "hydra/sweeper=bayes", SWEEPER),
    ],
)
def test_one_that_is_refused_names_our_key_too(cli, content, word, message):
    status, _, errors = compose(cli, content, word)
    assert (status, message in errors) == (2, True)
