import pickle
import warnings

import numpy as np
import pandas as pd
import pytest
from scipy import sparse
from sklearn.base import clone
from sklearn.cluster import KMeans
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.model_selection import GridSearchCV
from sklearn.pipeline import make_pipeline
from sklearn.svm import SVC

import varblind


def test_every_form_of_the_data_gives_the_same_answer(wine, tmp_path):
    X, y = wine
    X.assign(kind=y).to_csv(tmp_path / "wine.csv", index=False, sep=";")
    expected = varblind.select(tmp_path / "wine.csv", label="kind", delimiter=";", size=2)
    assert varblind.select(X.assign(kind=y), label="kind", size=2).json["selections"] == expected.json["selections"]
    for matrix in (X.to_numpy(), np.asfortranarray(X), sparse.csr_matrix(X)):
        result = varblind.select(matrix, label=y, size=np.int64(2))
        assert result.variables == [f"V{X.columns.get_loc(name) + 1}" for name in expected.variables]
        assert result.efficiency == expected.efficiency


def test_numbers_arrive_to_the_last_bit():
    X = np.random.default_rng(0).normal(size=(50, 3)) * [1e-300, 1, 1e100]
    seen = []
    varblind.score(X, lambda rows: seen.append(rows) or rows[:, 1] > 0, keep=["V2"])
    assert np.array_equal(seen[0], X)


def test_a_model_of_single_precision_gets_that(wine):
    X = wine[0].to_numpy(np.float32)
    model = KMeans(3, n_init=1, random_state=0).fit(X)
    assert varblind.select(X, model, target=0.99).json["assignments"] == [str(label) for label in model.predict(X)]


def test_of_an_anndata_the_genes_are_the_variables():
    anndata = pytest.importorskip("anndata")
    cluster = np.arange(90) % 3
    means = np.full((90, 30), 20.0)
    means[cluster == 1, 4] = means[cluster == 2, 17] = 90
    counts = sparse.csr_matrix(np.random.default_rng(0).poisson(means).astype(np.float32))
    obs = pd.DataFrame({"leiden": pd.Categorical(cluster.astype(str)), "labels": cluster}, index=map(str, range(90)))
    cells = anndata.AnnData(counts, obs=obs, var=pd.DataFrame(index=[f"g{at}" for at in range(30)]))
    with pytest.warns(varblind.VarblindWarning, match="scanpy.pp.log1p"):
        result = varblind.select(cells, label="leiden", against="labels", size=2)
    assert result.json["variables"] == list(cells.var_names)
    assert result.variables == ["g4", "g17"]
    assert result.predict(cells).tolist() == list(obs.leiden)
    cells.X = counts.log1p()
    assert "raw-counts" not in str(varblind.select(cells, label="leiden", size=2).json["warnings"])


def test_a_matrix_past_the_limit_is_refused_before_it_is_made_dense():
    # Dense, it would take 48 GB.
    with pytest.raises(varblind.VarblindError, match="highly_variable_genes") as caught:
        varblind.select(sparse.csr_matrix((200_000, 30_000)), k=2)
    assert caught.value.code == "too-large"


def test_options_are_named_as_in_python(wine):
    X, y = wine
    with pytest.raises(varblind.VarblindError, match='Did you mean "for_new_rows"'):
        varblind.select(X, for_new_row=True)
    with pytest.raises(varblind.VarblindError, match=r"`for_new_rows=True`.*`confidence`") as caught:
        varblind.select(X, for_new_rows=True, confidence=0.9)
    assert pickle.loads(pickle.dumps(caught.value)).code == "contradiction"
    assert '`against="labels"`' in str(varblind.select(X, label=y, size=1))


def test_options_take_tables_and_mappings(wine):
    X, y = wine
    centers, costs = X.groupby(y).mean(), dict.fromkeys(X, 2) | {"proline": 7}
    result = varblind.select(X, rule={"id": "centers", "from": centers}, costs=costs, test=X.iloc[:50], target=0.95)
    assert result.to_frame()[["variables", "cost"]].values.tolist() == [[["proline"], 7]]
    assert result.json["selections"][0]["validation"]["rows"] == 50


def test_the_report_is_shown_and_written_but_replaces_no_other_file(wine, tmp_path):
    result = varblind.select(wine[0], label=wine[1], target=0.9)
    assert "&lt;svg" in result._repr_html_()
    result.save_report(tmp_path / "report.html")
    assert result.variables[0] in (tmp_path / "report.html").read_text()
    with pytest.raises(varblind.VarblindError, match="would be lost"):
        result.save(tmp_path / "report.html")


def test_the_selector_works_in_a_grid_search_on_two_processes(wine):
    X, y = wine
    selector = varblind.BlindingSelector(LinearDiscriminantAnalysis(), size=1, forbid=["hue"])
    grid = {"blindingselector__size": [1, 3], "blindingselector__threads": [1]}
    search = GridSearchCV(
        make_pipeline(selector, LinearDiscriminantAnalysis()), grid, cv=2, n_jobs=2, error_score="raise"
    )
    best = pickle.loads(pickle.dumps(search.fit(X, y).best_estimator_))
    expected = varblind.select(X, LinearDiscriminantAnalysis().fit(X, y), size=3, forbid=["hue"]).variables
    assert best[0].get_feature_names_out().tolist() == expected
    assert best.predict(X).tolist() == LinearDiscriminantAnalysis().fit(X[expected], y).predict(X[expected]).tolist()
    assert clone(best[0]).get_params()["threads"] == 1


def test_the_selector_keeps_the_warning_of_few_rows_to_its_result(wine):
    X, y = wine[0][::4], wine[1][::4]
    with warnings.catch_warnings():
        warnings.simplefilter("error", varblind.VarblindWarning)
        selector = varblind.BlindingSelector(LinearDiscriminantAnalysis(), size=4).fit(X, y)
    assert [one["code"] for one in selector.result_.json["warnings"]] == ["may-not-hold"]
    with pytest.warns(varblind.VarblindWarning, match="worse on new rows"):
        varblind.select(X, selector.estimator_, size=4)


def test_a_selector_with_a_live_model_pickles(wine):
    X, y = wine[0].to_numpy(), wine[1]
    selector = pickle.loads(pickle.dumps(varblind.BlindingSelector(SVC()).fit(X, y)))
    assert np.array_equal(selector.transform(X), X[:, [5]])
    assert (selector.result_.predict(X) == selector.estimator_.predict(X)).mean() == selector.result_.efficiency


def test_markers_have_a_row_each_and_cannot_be_saved(wine, tmp_path):
    X, y = wine
    result = varblind.select(X, LinearDiscriminantAnalysis().fit(X, y), for_group="all", size=2)
    frame = result.to_frame()
    assert frame.group.tolist() == sorted([*set(y)] * 2)
    for marker in frame.itertuples():
        is_higher = X[marker.variable][y == marker.group].mean() > X[marker.variable][y != marker.group].mean()
        assert marker.direction == ("higher" if is_higher else "lower")
    with pytest.raises(varblind.VarblindError, match="`require`"):
        result.save(tmp_path / "model.json")
