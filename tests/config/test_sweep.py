import sys
from pathlib import Path

import pytest
import yaml

from bench.config.catalogue import Catalogue
from bench.config.experiment import Experiment
from bench.config.sweep import expand
from bench.data.databases.folder import Folder
from bench.errors import UsageError
from tests.support import QUIET, SMALL, run

DIFFERENCES = "method=qrs/differences"


def variants(*words):
    return expand(words, Catalogue()).variants


def write(path, text):
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Path(path).write_text(text)


def test_the_last_key_varies_fastest_and_ranges_are_clean():
    swept = variants(DIFFERENCES, "seed=1,2", "method.threshold=range(0.1,0.35,0.1)")
    assert [tuple(v.swept.values()) for v in swept] == [
        (s, t) for s in (1, 2) for t in (0.1, 0.2, 0.3)
    ]
    assert [v.config["dataset"]["seed"] for v in swept] == [1, 1, 1, 2, 2, 2]


def test_a_glob_leaves_out_what_needs_the_users_own_input():
    chosen = variants("method=glob([qrs/a*,qrs/c*,qrs/di*,qrs/z*],exclude=*zero*)")
    assert [variant.method for variant in chosen] == ["qrs/differences"]


def test_a_key_goes_to_the_swept_options_that_take_it():
    words = ["method=qrs/differences,qrs/okada", "method.hold_ms=1,2", "noise=none,emg"]
    labels = [(v.label, v.conditions) for v in variants(*words, "noise.snr_db=3")]
    assert labels == [
        (method, f"synthetic noise={noise}")
        for method in ("qrs/differences hold_ms=1", "qrs/differences hold_ms=2", "qrs/okada")
        for noise in ("none", "emg")
    ]
    with pytest.raises(UsageError, match=r"Did you mean 'method\.hold_ms'"):
        variants(words[0], "method.hold=1")


def test_a_users_function_never_runs_under_another_methods_name():
    swept = variants("method=qrs/custom,qrs/okada", "method._target_=numpy.flip")
    targets = [variant.config["method"]["_target_"] for variant in swept]
    assert targets == ["numpy.flip", "bench.methods.qrs.okada.detect"]


def test_defaults_come_from_the_signature_and_can_be_interpolated():
    (variant,) = variants(DIFFERENCES, "method.threshold=${method.first_threshold}")
    assert (variant.config["method"]["threshold"], variant.config["method"]["hold_ms"]) == (
        0.5,
        400,
    )


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        ("[118e06,0012, 1,118e_6,'a,b']", [["118e06", "0012", "1", "118e_6", "a,b"]]),
        ("118e06", ["118e06"]),
        ("118e06,0012", ["118e06", "0012"]),
        ("[1e3,2],[03]", [["1e3", "2"], ["03"]]),
        ("[Žofie's <1>=x]", [["Žofie's <1>=x"]]),
    ],
)
def test_record_names_stay_names(value, expected):
    swept = variants(DIFFERENCES, f"dataset.records={value}")
    assert [variant.config["dataset"]["records"] for variant in swept] == expected


def test_record_names_that_yaml_read_as_numbers():
    for name in ("118e06", "0012", "7"):
        write(f"in/{name}.hea", "")
    assert Folder(path="in", records=[118e6, 10, 7]).select().names == ["118e06", "0012", "7"]
    write("in/10.hea", "")
    with pytest.raises(UsageError, match="0012 or 10"):
        Folder(path="in", records=[10]).select()


def test_the_stored_config_gives_the_variants_back():
    experiment = expand(["dataset=synthetic,mitdb", "scoring.window_ms=50,150"], Catalogue())
    assert Experiment.from_config("demo", experiment.command, experiment.to_config()) == experiment


def test_a_users_own_method_and_experiment():
    write(
        "mine/steady.py",
        "def detect(x, fs, step_s=1.0):\n    return range(0, len(x), int(step_s * fs))",
    )
    write("mine/method/qrs/steady.yaml", "_target_: steady.detect")
    write(
        "mine/experiment/steps.yaml",
        "# @package _global_\ndefaults:\n  - override /method: qrs/steady\n"
        "hydra:\n  sweeper:\n    params:\n      method.step_s: 1,2\n",
    )
    summary = run("--config-dir", "mine", "+experiment=steps", *SMALL).summary
    assert summary["method.step_s"].tolist() == [1, 2]
    assert (summary.tp + summary.fp).tolist() == [60, 30]
    summary = run("-cd", "mine", "experiment=steps", "method.step_s=4", *SMALL).summary
    assert (summary.tp + summary.fp).tolist() == [15]


def test_a_misspelt_key_in_an_experiment_is_caught():
    write("mine/experiment/bad.yaml", "# @package _global_\ndataset:\n  durations: 5")
    with pytest.raises(UsageError, match=r"Did you mean 'dataset\.duration_s'"):
        run("-cd", "mine", "experiment=bad", DIFFERENCES)


def test_cfg_job_prints_the_config_and_runs_nothing(cli):
    status, output, _ = cli("run", DIFFERENCES, "--cfg", "job", "method.threshold=0.4")
    assert (status, yaml.safe_load(output)["method"]["threshold"]) == (0, 0.4)
    assert not Path("runs").exists()


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (f"{DIFFERENCES} method.treshold=1", "Did you mean 'method.threshold'?"),
        (f"{DIFFERENCES} +method.colour=1", "has no key 'method.colour'"),
        (f"{DIFFERENCES} method.threshold=high", "method.threshold must be a number"),
        ("method=differences", "Did you mean 'qrs/differences'?"),
        ("method.threshold=1", "choose a method"),
        ("method=qrs/fusion method.detectors=[okda]", "Did you mean 'qrs/okada'?"),
        ("method=qrs/fusion method.detectors=[{name:okada,treshold:1}]", "method.threshold"),
        ("method=qrs/fusion method.detectors=[]", "must be a list"),
        ("noise.snr_db=5", "noise=none has no key"),
        ("noise=emg noise.low_hz=0", "noise.low_hz must be above 0"),
        ("noise=em data_root=nowhere", "cannot download nstdb"),
        ("preprocess=qrs/okada", "preprocess must be a method of the task denoise"),
        ("preprocess.cutoff_hz=3", "preprocess must be a method"),
        ("preprocess=denoise/lowpass preprocess.cutof_hz=3", "'preprocess.cutoff_hz'?"),
        ("method=denoise/averaging method.window=slidng", "method.window must be one of"),
        ("method=denoise/averaging method.beats=denoise/lynn", "must be a method of the task qrs"),
        ("njobs=2", "Did you mean 'n_jobs'?"),
        ("n_jobs=0", "n_jobs must not be 0"),
        ("seed=-1", "seed must be 0 or more"),
        (f"{DIFFERENCES} seed=1,2", "add -m"),
        ("-m cache=true,false", "cannot be swept"),
        ("-m seed=interval(0,1)", "interval() needs search=optuna"),
        ("seed=${nowhere}", "nowhere"),
        ("seed.x=1", "seed has no keys"),
        ("seed", "cannot read the override"),
        ("hydra.run.dir=x", "use out"),
        ("scoring.window=1", "Did you mean 'scoring.window_ms'?"),
        ("scoring.start_s=soon", "scoring.start_s must be a number or"),
        ("dataset=mitbd", "Did you mean 'mitdb'?"),
        ("dataset=mitdb dataset.records=[100,999]", "there is no record '999'"),
        ("dataset=mitdb data_root=nowhere", "put the database's files in nowhere"),
        ("dataset=nstdb dataset.split=test", "has no split"),
        ("dataset=folder", "needs dataset.path="),
        ("dataset=folder dataset.path=.", "holds no record"),
        ("dataset.leads=V9", "no lead V9"),
        ("method=qrs/annotations method.path=nowhere", "there is no folder nowhere"),
        ("method=qrs/custom", "needs method._target_="),
        ("method=qrs/custom method._target_=nowhere.f", "cannot find the module"),
        ("method=qrs/custom method._target_=json.lods", "Did you mean 'loads'?"),
        ("out=/dev/null/x", "out: cannot write"),
        ("--config-dir nowhere", "there is no folder nowhere"),
        ("--fast", "cannot use --fast"),
    ],
)
def test_a_mistake_gives_one_message_and_status_2(cli, words, message):
    status, output, errors = cli("run", *QUIET, *words.split())
    assert (status, output, len(errors.splitlines())) == (2, "", 1)
    assert message in errors


def test_a_missing_extra_is_named(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "sleepecg", None)
    status, _, errors = cli("run", "method=qrs/sleepecg")
    assert (status, len(errors.splitlines())) == (2, 1)
    assert "pip install '.[peers]'" in errors
    assert "[install the extra 'peers']" in cli("list", "methods")[1]
